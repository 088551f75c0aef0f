"""Rewrites the metric lengths and areas of a text in feet, inches and square feet."""

import re

_METRES_IN_AN_INCH = 0.0254
_INCHES_IN_A_FOOT = 12
_SQUARE_METRES_IN_A_SQUARE_FOOT = 0.09290304
_METRES_IN = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_QUARTERS = ("", "¼", "½", "¾")  # fine enough to keep figures that differ by a centimetre apart
_UNITS = {"en": ("ft", "in", "sq ft"), "fr": ("pi", "po", "pi²")}
_FIGURES = {"en": r"-?\d+(?:,\d{3})*(?:\.\d+)?", "fr": r"-?\d+(?:\u202f\d{3})*(?:,\d+)?"}
# Figures share the unit after the last of them, as in "0.70 by 1.20 m".
_LINKS = {"en": r" (?:by|to|and|or|×) |, ", "fr": r" (?:à|et|ou|×) |, "}
_MOST_LINKED = 12
_MEASURES = {
    language: re.compile(
        rf"(?<![\w.,])((?:{figure}(?:{_LINKS[language]})){{0,{_MOST_LINKED}}}{figure})[ \u00a0](m²|[cm]?m)(?![\w'’])"
    )
    for language, figure in _FIGURES.items()
}
_SLOPE = re.compile(r"(?:1 in |1:)$")  # the figure that follows is no length, whatever it is linked to


def in_feet_and_inches(text: str, language: str) -> str:
    def rewritten(measures: re.Match[str]) -> str:
        def one(figure: re.Match[str]) -> str:
            if figure.start() == 0 and _SLOPE.search(text[max(measures.start() - 5, 0) : measures.start()]):
                return figure[0]
            digits = figure[0].replace(",", "") if language == "en" else figure[0].replace(",", ".")
            value, unit = float(digits.replace("\u202f", "")), measures[2]
            return _area(value, language) if unit == "m²" else _length(value * _METRES_IN[unit], language)

        return re.sub(_FIGURES[language], one, measures[1])

    return _MEASURES[language].sub(rewritten, text)


def _length(metres: float, language: str) -> str:
    foot, inch, _ = _UNITS[language]
    quarters = round(abs(metres) / _METRES_IN_AN_INCH * len(_QUARTERS))
    if metres and not quarters:  # what is lacking never reads as nothing
        return f"< {_QUARTERS[1]} {inch}"
    whole, quarter = divmod(quarters, len(_QUARTERS))
    feet, inches = divmod(whole, _INCHES_IN_A_FOOT)
    parts = [f"{feet} {foot}"] if feet else []
    if inches or quarter or not feet:
        parts.append(f"{inches if inches or not quarter else ''}{_QUARTERS[quarter]} {inch}")
    return ("-" if metres < 0 else "") + " ".join(parts)


def _area(square_metres: float, language: str) -> str:
    figure = f"{square_metres / _SQUARE_METRES_IN_A_SQUARE_FOOT:.1f}".removesuffix(".0")
    return f"{figure if language == 'en' else figure.replace('.', ',')} {_UNITS[language][2]}"
