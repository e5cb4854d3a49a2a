"""Outputs that a report hands over: tables for Jupyter, and meshes for ParaView."""
