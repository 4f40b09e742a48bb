"""The middle of the window. A pane is the widget that shows a panel, with its few controls."""
