"""Letters: their rows, their order, and the CMIF that lists them."""
