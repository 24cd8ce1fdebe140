"""What the editor of a record needs: fields as text, notes on them, and the source."""
