# Bytes to accesses and back.
