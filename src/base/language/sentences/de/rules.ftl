### What the rules say: their statements, breaches, clauses and remedies.
