"""The weights of evidence before anything is learnt, as natural logarithms of odds.

With lists and no tags, they are all that there is. What they leave out begins at 0.
"""

_FOR_BOTH = {
    "whole phrase": 4.0,
    "whole": 1.5,
    "surname phrase": 3.0,
    "surname": 1.0,
    "tagged phrase": 1.0,
    "tagged": 0.3,
    "part": -0.3,
    "forename": -0.3,
    "further names": 3.0,
    "initial": 2.0,
    "strange forename": -3.0,
    "strange initial": -2.0,
    "strange surname": -3.5,
    "strange word": -1.5,
    "after title": 2.5,
    "thing after title": -1.0,
    "introduced so": 1.5,
    "described": 0.7,
    "unborn": -4.0,
    "named otherwise": 2.0,
    "tagged here": 2.0,
    "tagged so here": 3.0,
    "usage of exact": 0.3,
    "usage for party": 2.0,
}

# Whether a spot is a name, given its likeliest bearer.
IS_NAME = _FOR_BOTH | {
    "respelt": -0.5,
    "inflected": -0.4,
    "misread": -0.8,
    "commoner than misread": -1.0,
    "commoner than respelt": -0.5,
    "commoner than inflected": -0.4,
    "person forename misread": -2.0,
    "plain slip": -1.0,
    "common variant": -2.0,
    "small": -3.0,
    "opens sentence": -0.2,
    "common word": -4.0,
    "common noun as person": -3.5,
    "common noun as place": -1.5,
    "frequency": -0.3,
    "1 letters": -5.0,
    "2 letters": -2.5,
    "3 letters": -0.7,
    "title": -3.0,
    "number": -5.0,
    "person before capital": -0.5,
    "in header": 1.0,
    "in heading": 1.0,
    "usage": 0.7,
    "name usage": 0.3,
}

# Which of its candidates it means.
IS_BEARER = _FOR_BOTH | {
    "respelt": -1.5,
    "inflected": -1.5,
    "misread": -3.0,
    "one of many": -1.0,
    "child": -2.0,
    "dead": -3.0,
    "alive": 0.3,
    "in header": 2.0,
    "in heading": 2.0,
    "related": 2.5,
    "usage": 0.25,
    "known": 0.4,
    "company": 3.5,
    "circle": 0.5,
    "period": 0.5,
}
