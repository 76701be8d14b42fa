"""Training and storing the pen's networks.

A model has ``hidden`` weights with a norm for each in ``norms``, and an ``output`` layer. The weights are
matrices laid out as the product reads them, which also suits the Muon optimiser.
"""

import time

import numpy as np
import torch
from torch.nn import functional

CHUNK = 96  # samples that fit the processor's cache
WARM_UP_STEPS = 100
COOLING_SHARE = 0.4  # of the steps, over which the learning rate falls to nothing
REPORT_STEPS = 500


def train(model, batch, shares, steps):
    """``batch`` makes inputs and classes from a generator; ``shares`` is how often it draws each class."""
    optimisers = [
        torch.optim.Muon(model.hidden, lr=4e-3, weight_decay=0.08, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW([*model.norms.parameters(), *model.output.parameters()], 3e-3, fused=True),
    ]
    # Adding the sampling prior to the scores leaves the network to learn likelihoods.
    log_prior = torch.from_numpy(np.log(shares + 1e-30)).float()
    losses = []
    for step in range(steps):
        rng = np.random.default_rng(step)
        inputs, labels = map(torch.from_numpy, batch(rng))
        order = rng.permutation(len(labels))  # each chunk is normalised by itself, so each must be a fair mix
        with torch.autocast("cpu", torch.bfloat16):
            scores = model.output(
                torch.cat([model(chunk) for chunk in inputs[order].bfloat16().split(CHUNK)])
            )
        loss = functional.cross_entropy(scores + log_prior, labels[order])
        loss.backward()
        rate = min((step + 1) / WARM_UP_STEPS, 1, (steps - step) / (COOLING_SHARE * steps))
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = rate * optimiser.defaults["lr"]
            optimiser.step()
            optimiser.zero_grad()
        losses.append(loss.item())
        if (step + 1) % REPORT_STEPS == 0 or step + 1 == steps:
            print(f"step {step + 1}: loss {np.mean(losses):.3f}, {time.process_time():.0f} s", flush=True)
            losses.clear()


@torch.no_grad()
def stored(model):
    """The arrays of a resource: the weights in 8 bits, with the normalisation folded in."""
    layers = []
    for weight, norm in zip(model.hidden, model.norms, strict=True):
        gain = norm.weight / (norm.running_var + norm.eps).sqrt()
        layers.append((weight * gain[:, None], norm.bias - norm.running_mean * gain))
    arrays = {}
    for n, (weight, bias) in enumerate([*layers, (model.output.weight, model.output.bias)]):
        scale = weight.abs().amax(dim=1) / 127
        arrays[f"weight{n}"] = (weight / scale[:, None]).round().to(torch.int8).numpy()
        arrays[f"scale{n}"], arrays[f"bias{n}"] = scale.numpy(), bias.detach().numpy()
    return arrays
