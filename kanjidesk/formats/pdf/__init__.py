"""PDFs in: their pages as a viewer draws them, and the text that they have of their own."""
