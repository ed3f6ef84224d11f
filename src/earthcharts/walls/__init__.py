"""This package analyses one wall: model/ describes it, thrust/ loads it, and checks/ and codes/ check it.

It returns typed numbers only. The sentences and drawings are in reports/wall/.
"""
