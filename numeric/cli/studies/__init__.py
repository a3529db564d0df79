"""What `numeric coverage` is made of: from flags to cases, and from cases to results."""
