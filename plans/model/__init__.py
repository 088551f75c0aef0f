"""What a dwelling is made of: the Plan of wire walls, the Drawing of outlines, and the parts that both hold."""
