"""Paper, parchment and card, and how each ink lies on them. Colours run from 0 to 1."""

from dataclasses import dataclass

import numpy as np

from .masks import Chance, Mask, Stencil, as_mask, blur, clouds, grid, noise, ramp, tremble

Colour = tuple[float, float, float]
Picture = Mask
"""With a third axis, for red, green and blue."""
AGE: Colour = (0.70, 0.53, 0.32)


def tint(picture: Picture, amount: object, colour: Colour) -> None:
    """Darken as a transparent wash does."""
    picture *= 1 - as_mask(amount)[..., None] * (1 - as_mask(colour))


def cover(picture: Picture, amount: object, colour: object) -> None:
    """Hide as an opaque paint does."""
    picture += as_mask(amount)[..., None] * (as_mask(colour) - picture)


@dataclass(frozen=True)
class Ink:
    colour: Colour
    spread: float = 0
    """How far it is squeezed beyond the letter, from 0 to 0.3."""
    fading: float = 0.05
    """How much its strength varies from word to word."""
    grain: float = 0
    """How much the tooth of the surface breaks it up."""

    def lay(self, picture: Picture, mask: Mask, chance: Chance) -> None:
        mask = tremble(chance, mask, 3, 0.33)
        if self.spread:
            pressure = noise(chance, mask, 26) * 0.035 + noise(chance, mask, 300) * 0.03
            soft = blur(mask, 1.0)
            mask = ramp(soft * (1 + pressure * 3), 0.3 - self.spread, 0.85 - self.spread)
        strength = 0.95 + noise(chance, mask, 45, stretch=4) * self.fading
        tooth = ramp(noise(chance, mask, 1.7) + noise(chance, mask, 40) * 0.4, -0.3, 2)
        tint(picture, blur(mask, 2.5) * 0.16, self.colour if self.grain > 0.5 else AGE)
        # Thin ink shows its hue, where a plain mixture with the page would only be grey.
        depth = ramp(strength - tooth * self.grain, 0, 1)[..., None] ** 2
        picture *= 1 - mask[..., None] * (1 - as_mask(self.colour) ** depth)


INKS = {
    "black": Ink((0.10, 0.09, 0.08), spread=0.19, fading=0.03, grain=0.2),
    "gall": Ink((0.19, 0.11, 0.06), fading=0.06, grain=0.12),
    "gloss": Ink((0.40, 0.26, 0.14), grain=0.15),
    "red": Ink((0.72, 0.15, 0.09), spread=0.17, grain=0.15),
    "blue": Ink((0.14, 0.26, 0.62), spread=0.15, grain=0.2),
    "pencil": Ink((0.17, 0.17, 0.2), fading=0.05, grain=0.52),
    "violet": Ink((0.42, 0.27, 0.66), spread=0.22, fading=0.16, grain=0.7),
}


def _stock(like: Mask, colour: Colour, mottling: float, chance: Chance) -> Picture:
    picture = as_mask(np.ones((*like.shape, 3)) * colour)
    tint(picture, ramp(clouds(chance, like, 420), -2, 4) * mottling, AGE)
    tooth = noise(chance, like, 2.2) * 0.007 + noise(chance, like, 9) * 0.004
    picture *= 1 + tooth[..., None]
    return picture


def _specks(like: Mask, count: int, radius: float, chance: Chance) -> Mask:
    height, width = like.shape
    stencil = Stencil((width, height))
    for x, y, size, tone in chance.random((count, 4)):
        stencil.disc((x * width, y * height), 0.5 + radius * size**4, int(60 + 195 * tone))
    return tremble(chance, stencil.mask, 6, radius / 6)


def _fox(picture: Picture, like: Mask, chance: Chance) -> None:
    spots = _specks(like, 60, 9, chance)
    tint(picture, blur(spots, 2) * 0.25 + blur(spots, 9) * 0.6, AGE)
    tint(picture, _specks(like, 260, 1.2, chance) * 0.5, (0.45, 0.38, 0.3))


def laid_paper(like: Mask, chance: Chance) -> Picture:
    picture = _stock(like, (0.955, 0.92, 0.83), 0.2, chance)
    x, y = grid(like)
    wires = np.sin(y * 0.8 + noise(chance, like, 120)) * (0.007 + noise(chance, like, 30) * 0.003)
    chains = ramp(np.cos((x + noise(chance, like, 300) * 2) / 33), 0.99, 1) * 0.014
    cockle = noise(chance, like, 260, stretch=0.5) * 0.008
    picture *= as_mask(1 + wires + chains + cockle)[..., None]
    _fox(picture, like, chance)
    return picture


def parchment(like: Mask, chance: Chance) -> Picture:
    picture = _stock(like, (0.965, 0.925, 0.82), 0.34, chance)
    follicles = _specks(like, 22000, 1.2, chance) * ramp(clouds(chance, like, 700), 0, 2)
    tint(picture, follicles * 0.8, AGE)
    folds = blur(as_mask(np.abs(noise(chance, like, 700, stretch=0.45))), 9)
    picture *= as_mask(1 + np.clip(np.gradient(folds, axis=1) * 3.5, -0.035, 0.03))[..., None]
    return picture


def card(like: Mask, chance: Chance) -> Picture:
    picture = _stock(like, (0.915, 0.88, 0.79), 0.2, chance)
    _fox(picture, like, chance)
    return picture


def water_stain(picture: Picture, wetness: Mask) -> None:
    """Water carries dirt to where it stops, which is where `wetness` is 0."""
    wet = ramp(wetness, 0, 0.015)
    tint(picture, wet * (0.07 + 0.24 * ramp(wetness, 0.12, 0) ** 2), AGE)
