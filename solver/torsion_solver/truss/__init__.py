"""The softened truss model (Leu & Lee 2000) without dimensions: the core that beams and charts share."""
