"""The OAI-PMH 2.0 feed of each collection.

Libraries for this protocol own the resumption tokens, the response date and the XML. Those are the
parts that must be exact here, and little else is left, so the protocol is written by hand.
"""
