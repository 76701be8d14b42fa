"""Job queues without processes, so that jobs see the made-up reader and run when a test says."""

from concurrent.futures import Executor, Future

from kanjidesk.gui.read.job_queues import JobQueue, Queues


class Here(Executor):
    """Stands for both the process and the thread. With a list, a job waits in it until it is called."""

    def __init__(self, waiting):
        self._waiting = waiting

    def submit(self, run, job):
        future = Future()

        def finish():
            try:
                future.set_result(run(job))
            except Exception as error:
                future.set_exception(error)

        finish() if self._waiting is None else self._waiting.append(finish)
        return future

    def run(self, job):
        return job()

    def interrupt(self, wanted=True):
        pass

    def kill(self):
        pass


def in_process(waiting=None):
    return Queues(lambda: JobQueue(Here(waiting), Here(waiting)))
