"""An entry in the formats that other tools read, and its citations."""
