"""Train the glyph network and write glyphs.npz. A run that is stopped goes on from its checkpoint."""

import argparse
import time
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
import torch

from kanjidesk.page.recognise import network
from resources.recipes.archive import save_arrays
from resources.recipes.glyphs import classes
from resources.recipes.glyphs.model import Muon, Net, export
from resources.recipes.glyphs.samples import batches

SEED = 1974
STEPS = 17_000
BATCH = 448
RATE = 0.004


class Samples(torch.utils.data.IterableDataset):
    def __init__(self, seed: int) -> None:
        self.seed = seed

    def __iter__(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        cv2.setNumThreads(1)
        return ((network.patches(crops), truth) for crops, truth in batches(self.seed, BATCH))


def train(checkpoint: Path) -> None:
    torch.manual_seed(SEED)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    net = Net(classes.COUNT).to(memory_format=torch.channels_last)
    matrices = [weight for weight in net.body.parameters() if weight.ndim > 1]
    others = [{"params": [weight for weight in net.parameters() if weight.ndim == 1], "weight_decay": 0}]
    others.append({"params": [net.head.weight], "weight_decay": 0.03})
    optimisers = [Muon(matrices, RATE, 0.06), torch.optim.AdamW(others, RATE, (0.9, 0.995), fused=True)]
    done, seen = 0, torch.ones(classes.COUNT)
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        done, seen = saved["done"], saved["seen"]
        for part, state in zip([net, *optimisers], saved["states"], strict=True):
            part.load_state_dict(state)
    loader = torch.utils.data.DataLoader(Samples(SEED + done), None, num_workers=1, prefetch_factor=96)
    losses, clock = [], time.monotonic()
    for step, (patches, truth) in zip(range(done + 1, STEPS + 1), loader, strict=False):
        for group in (group for optimiser in optimisers for group in optimiser.param_groups):
            group["lr"] = RATE * min(step / 100, 1, 0.005 + (1 - step / STEPS) / 0.8)
        with torch.autocast("cpu", torch.bfloat16):
            scores = net(patches)
        # The gradient of the cross-entropy, which torch is slow to find for so many classes.
        error, right = scores.detach().softmax(1, torch.float32), (torch.arange(BATCH), truth)
        loss = -error[right].clamp(min=1e-12).log().mean()
        error[right] -= 1
        net.zero_grad()
        scores.backward(error.div_(BATCH).bfloat16())
        for optimiser in optimisers:
            optimiser.step()
        seen += truth.bincount(minlength=classes.COUNT)
        losses.append(loss.item())
        if step % 200 == 0:
            print(f"{step} loss {np.mean(losses):.3f} {time.monotonic() - clock:.0f} s", flush=True)
            losses.clear()
            states = [part.state_dict() for part in (net, *optimisers)]
            torch.save({"done": step, "seen": seen, "states": states}, checkpoint.with_suffix(".partial"))
            checkpoint.with_suffix(".partial").replace(checkpoint)


def write(checkpoint: Path) -> None:
    saved = torch.load(checkpoint)
    net = Net(classes.COUNT)
    net.load_state_dict(saved["states"][0])
    crops = np.concatenate([crops for crops, _ in islice(batches(SEED - 1, BATCH), 3)])
    save_arrays(
        "glyphs",
        network.VERSION,
        compress=False,
        model=np.frombuffer(export(net, network.patches(crops)), np.uint8),
        codes=np.array([ord(char) for char in classes.TEXTS], np.int32),
        first_hentaigana=min(classes.INDEX[shape] for shape in classes.HENTAIGANA),
        first_sideways=min(classes.SIDEWAYS.values()),
        log_share=(saved["seen"] / saved["seen"].sum()).log().numpy(),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--checkpoint", type=Path, default=Path("build/glyphs.pt"))
    parser.add_argument("--no-training", action="store_true", help="write the checkpoint as it stands")
    arguments = parser.parse_args()
    arguments.checkpoint.parent.mkdir(parents=True, exist_ok=True)
    if not arguments.no_training:
        train(arguments.checkpoint)
    write(arguments.checkpoint)


if __name__ == "__main__":
    main()
