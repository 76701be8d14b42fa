"""The network, its optimiser, and its export as an 8-bit ONNX graph."""

import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import onnx
import torch
from onnxruntime import quantization
from torch import nn

from kanjidesk.page.recognise.network import CHOICES, PATCH

FEATURES = 384


class Merge(nn.Conv2d):
    """A convolution whose stride is its size. It trains three times faster as a product of matrices."""

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        if not self.training:
            return super().forward(x)
        count, channels, side, _ = x.shape
        squares = x.permute(0, 2, 3, 1).reshape(count, side // 2, 2, side // 2, 2 * channels).transpose(2, 3)
        weight = self.weight.permute(0, 2, 3, 1).flatten(1)
        return nn.functional.linear(squares.flatten(3), weight).permute(0, 3, 1, 2)


def layer(inputs: int, outputs: int, kernel: int, stride: int, padding: int) -> nn.Sequential:
    convolution = (Merge if stride == 2 else nn.Conv2d)(inputs, outputs, kernel, stride, padding, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Patches(nn.Module):
    """What ``network.patches`` makes, as channels from 0 to 1."""

    def forward(self, patches: torch.Tensor) -> torch.Tensor:
        return patches.permute(0, 3, 1, 2).float() / 255


class Residual(nn.Module):
    def __init__(self, channels: int) -> None:
        super().__init__()
        self.layer = layer(channels, channels, 3, 1, 1)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        return x + self.layer(x)


class Net(nn.Module):
    """About 25 million multiplications a crop. Most run at 12×12 and 6×6, where a CPU does them fastest."""

    def __init__(self, classes: int) -> None:
        super().__init__()
        self.body = nn.Sequential(
            Patches(),
            layer(3 * PATCH**2, 64, 2, 1, 0),
            layer(64, 64, 3, 1, 1),
            layer(64, 128, 2, 2, 0),
            Residual(128),
            Residual(128),
            layer(128, 288, 2, 2, 0),
            nn.Flatten(),
            nn.Linear(288 * 9, FEATURES, bias=False),
            nn.BatchNorm1d(FEATURES),
            nn.ReLU(inplace=True),
        )
        self.head = nn.Linear(FEATURES, classes)

    def forward(self, patches: torch.Tensor) -> torch.Tensor:
        return self.head(self.body(patches))


class Muon(torch.optim.Optimizer):
    """Momentum whose steps are orthogonalised (Jordan et al. 2024); torch's own takes no convolutions."""

    def __init__(self, weights: Iterable[torch.Tensor], lr: float, decay: float) -> None:
        super().__init__(weights, {"lr": lr, "decay": decay})

    @torch.no_grad()
    def step(self) -> None:
        (group,) = self.param_groups
        for weight in group["params"]:
            momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight))
            momentum.lerp_(weight.grad, 0.08)
            x = weight.grad.lerp(momentum, 0.92).flatten(1)
            x = (x / (x.norm() + 1e-7)).bfloat16()
            for _ in range(4):
                gram = x @ x.T
                x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
            weight.mul_(1 - group["lr"] * group["decay"])
            weight.add_(x.view(weight.shape), alpha=-group["lr"] * 0.2 * max(x.shape) ** 0.5)


class Ranked(nn.Module):
    def __init__(self, net: Net) -> None:
        super().__init__()
        self.net = net

    def forward(self, patches: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        return self.net(patches).log_softmax(1).topk(CHOICES)


class Calibration(quantization.CalibrationDataReader):
    def __init__(self, patches: np.ndarray) -> None:
        self.batches = iter(np.array_split(patches, len(patches) // 128))

    def get_next(self) -> dict[str, np.ndarray] | None:
        patches = next(self.batches, None)
        return None if patches is None else {"patches": patches}


def export(net: Net, patches: np.ndarray) -> bytes:
    """The quantised graph, with its ranges taken from these patches."""
    with tempfile.TemporaryDirectory() as folder:
        exact, prepared, small = (str(Path(folder, name)) for name in ("exact", "prepared", "small"))
        torch.onnx.export(
            Ranked(net).eval(),
            (torch.from_numpy(patches[:2]),),
            exact,
            input_names=["patches"],
            output_names=["log_chance", "classes"],
            dynamic_axes={name: {0: "n"} for name in ("patches", "log_chance", "classes")},
            dynamo=False,
        )
        quantization.quant_pre_process(exact, prepared, skip_symbolic_shape=True)
        quantization.quantize_static(
            prepared,
            small,
            Calibration(patches),
            op_types_to_quantize=["Conv", "Gemm", "MatMul", "Add", "Relu", "Flatten"],
            activation_type=quantization.QuantType.QUInt8,
            per_channel=True,
            reduce_range=True,  # Full-range weights overflow on processors without VNNI.
            extra_options={"OpTypesToExcludeOutputQuantization": ["Gemm"]},
        )
        return fed_directly(onnx.load(small)).SerializeToString()


def fed_directly(model: onnx.ModelProto) -> onnx.ModelProto:
    """The graph without the steps that make fractions of the input's bytes, and the same bytes of those."""
    nodes = model.graph.node
    (cast,) = (node for node in nodes if node.op_type == "Cast" and "body.0" in node.name)
    (divide,) = (node for node in nodes if cast.output[0] in node.input)
    (quantise,) = (node for node in nodes if divide.output[0] in node.input)
    (restore,) = (node for node in nodes if quantise.output[0] in node.input)
    restore.input[0] = cast.input[0]
    for node in (cast, divide, quantise):
        nodes.remove(node)
    model.graph.initializer.remove(
        next(each for each in model.graph.initializer if each.name == divide.input[1])
    )
    return model
