"""The pages, and the site that they make."""
