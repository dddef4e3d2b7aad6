"""A file of priors: text with a line for each, however it was saved."""

from designlab.files.read.decoding import decode, refuse_if_too_large


def prior_lines(data: bytes) -> list[str]:
    refuse_if_too_large(data)
    return [line for line in decode(data)[0].split("\n") if line.strip()]
