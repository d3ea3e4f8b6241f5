"""The later blocks in PyTorch. Reads the job as JSON, and prints the milliseconds of a step and of a forward pass."""

import json
import statistics
import sys
import time

import torch
import torch.nn.functional as F

job = json.load(sys.stdin)
torch.set_num_threads(job["threads"])
stored = torch.from_file(job["weights"], size=job["values"], dtype=torch.float32)
layers = {}
at = 0
for layer in job["layers"]:
    rows, cols = layer["rows"], layer["cols"]
    kernel = stored[at : at + rows * cols].view(rows, cols).T
    bias = stored[at + rows * cols : at + (rows + 1) * cols]
    at += (rows + 1) * cols
    frozen = layer["role"] == "depthwise"
    kernel = kernel.reshape((cols, 1, round(rows**0.5), -1) if frozen else (cols, rows, 1, 1))
    layers[layer["name"]] = [part.contiguous().clone().requires_grad_(not frozen) for part in (kernel, bias)]
bell = torch.tensor(job["bell"])
window = torch.outer(bell, bell)[None, None]


def embed(x):
    taps = []
    for block in job["blocks"]:
        index, stride, side = block["index"], block["stride"], block["kernelSide"]

        def conv(role, maps, **options):
            return F.conv2d(maps, *layers[f"{index}/{role}"], **options)

        y = F.hardswish(conv("expand", x))
        padding = side // 2
        if stride > 1:
            total = (-(-y.shape[2] // stride) - 1) * stride + side - y.shape[2]
            y, padding = F.pad(y, [total // 2, total - total // 2] * 2), 0
        y = F.hardswish(conv("depthwise", y, stride=stride, padding=padding, groups=y.shape[1]))
        if index in job["taps"]:
            taps.append((y * F.interpolate(window, y.shape[2:], mode="bilinear")).mean((2, 3)))
        if "squeezed" in block:
            y = y * F.hardsigmoid(conv("excite", F.relu(conv("squeeze", y.mean((2, 3), keepdim=True)))))
        if "outputs" in block:
            y = conv("project", y)
            x = x + y if y.shape == x.shape else y
    features = torch.cat(taps, 1)
    return features.sign() * (features.abs() + 1e-12).sqrt()


def median_time(work):
    times = []
    for _ in range(job["warmUps"] + job["repeats"]):
        started = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - started))
    return statistics.median(times[job["warmUps"] :])


def step():
    optimiser.zero_grad()
    embed(maps).square().mean().backward()
    optimiser.step()


shape = job["shape"]
# Channels stay last in memory, which is PyTorch's faster layout here.
maps = torch.arange(torch.Size(shape).numel()).remainder(job["period"]).float().sin().view(shape).permute(0, 3, 1, 2)
optimiser = torch.optim.Adam([part for pair in layers.values() for part in pair if part.requires_grad], job["rate"])
with torch.no_grad():
    loss = embed(maps).square().mean().item()
print(json.dumps({"loss": loss, "step": median_time(step)}))
