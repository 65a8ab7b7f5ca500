"""What views must know while they are written as plain files. `bifolium/export/` writes them."""
