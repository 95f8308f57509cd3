"""Text in and out: decimal numbers, small pieces of English, and files as editors save them."""
