"""The words for the keys of a case."""


def label_of(key: str) -> str:
    return key.replace("_", " ").capitalize()
