"""``kanjidesk doctor``."""

import typer

from kanjidesk.api.doctor import examine
from kanjidesk.cli.messages import plain


def doctor() -> None:
    """Show what works on this machine and how to mend the rest.

    A "note" is something that kanjidesk works without. The exit code is 1 if there is a "fault".
    """
    faulty = False
    for finding in examine():
        print(f"{finding.state:<6} {finding.subject:<15} {plain(finding.detail)}", flush=True)
        faulty |= finding.state == "fault"
    raise typer.Exit(int(faulty))
