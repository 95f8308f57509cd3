"""One record per family: `record` defines it, `deriving` computes it and `verifying` re-checks it."""
