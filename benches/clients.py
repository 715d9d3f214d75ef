"""Holds many clients on `tinz serve`, over loopback, and checks every byte that they get.

python3 benches/clients.py terrain.tinz
"""

import argparse
import asyncio
import random
import subprocess
import time
from pathlib import Path
from urllib.parse import quote, urlsplit


async def client(port: int, path: Path, data: bytes, seed: int, requests: int) -> tuple[int, int]:
    """Random ranges over one connection. Returns the bytes received and the wrong answers."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    dice = random.Random(seed)
    received = wrong = 0
    for _ in range(requests):
        start = dice.randrange(len(data))
        end = min(len(data), start + dice.randint(1, 200_000))
        lines = [f"GET /{quote(path.name)} HTTP/1.1", "Host: localhost", f"Range: bytes={start}-{end - 1}"]
        writer.write("\r\n".join([*lines, "", ""]).encode())
        head = (await reader.readuntil(b"\r\n\r\n")).decode().lower()
        body = await reader.readexactly(int(head.split("content-length:")[1].split()[0]))
        received += len(body)
        wrong += head.split()[1] != "206" or body != data[start:end]
    writer.close()
    return received, wrong


async def crowd(port: int, path: Path, clients: int, requests: int) -> list[tuple[int, int]]:
    data = path.read_bytes()
    everyone = asyncio.gather(*(client(port, path, data, seed, requests) for seed in range(clients)))
    return await asyncio.wait_for(everyone, timeout=120)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--tinz", default="target/release/tinz")
    parser.add_argument("--clients", type=int, default=200)
    parser.add_argument("--requests", type=int, default=50, help="for each client")
    args = parser.parse_args()
    command = [args.tinz, "--quiet", "serve", args.file, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = urlsplit(server.stdout.readline().strip() if server.stdout else "").port
            if port is None:
                raise SystemExit("the server did not start")
            start = time.perf_counter()
            results = asyncio.run(crowd(port, args.file, args.clients, args.requests))
            seconds = time.perf_counter() - start
        finally:
            server.terminate()
    received, wrong = map(sum, zip(*results, strict=True))
    total = args.clients * args.requests
    print(
        f"{args.clients} clients, {total} ranges, {received / 1e6:.0f} MB in {seconds:.1f} s, {wrong} wrong"
    )
    raise SystemExit(wrong > 0)


if __name__ == "__main__":
    main()
