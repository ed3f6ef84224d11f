"""What everything printed shares: type, paper, the title block, and PDF, SVG and PNG output."""
