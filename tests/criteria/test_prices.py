"""Price lists, and the prices that a profile gives itself."""

import json

import pytest

from criteria.prices import COUNTRIES, KINDS
from improver import InputError, Prices, improve, load_profile
from tests.builders import fixture
from tests.homes import home


def prices_of(text, tmp_path):
    (tmp_path / "own.toml").write_text(f"version = 1\n{text}")
    return load_profile(tmp_path / "own.toml").prices


@pytest.mark.parametrize(("country", "currency"), [*zip(COUNTRIES, ("EUR", "EUR", "GBP", "USD"), strict=True)])
def test_each_list_has_a_currency_a_year_and_a_range(country, currency):
    prices = Prices(country=country)
    low, high = prices.bounds()
    assert prices.currency == currency and 2020 <= prices.year <= 2026
    assert all(getattr(low, kind) <= getattr(prices, kind) <= getattr(high, kind) for kind in KINDS)
    assert 4000 <= low.shower < high.shower


def test_euros_are_the_default():
    prices = load_profile("wheelchair").prices
    assert (prices.currency, *(each.shower for each in prices.bounds())) == ("EUR", 5000, 8000)


def test_prices_with_no_country_keep_their_meaning(tmp_path):
    prices = prices_of('extends = "wheelchair"\n[prices]\ndoor = 950\nfixture = 700', tmp_path)
    assert (prices.door, prices.lintel, prices.pipe, prices.currency) == (950, 300, 100, "")
    assert (prices.shower, prices.counter, prices.merge) == (700, 700, 0)
    assert prices.bounds() == (prices, prices)


def test_the_circles_profile_keeps_its_yardstick():
    prices = load_profile("wheelchair-circles").prices
    assert (prices.shower, prices.lintel, prices.currency) == (1200, 300, "")


def test_a_quote_replaces_one_price_of_a_list(tmp_path):
    prices = prices_of('extends = "wheelchair-circles"\n[prices]\ncountry = "UK"\nshower = 4321', tmp_path)
    low, high = prices.bounds()
    assert (prices.currency, prices.door, low.shower, high.shower) == ("GBP", Prices(country="uk").door, 4321, 4321)
    assert low.door < high.door


def test_the_option_picks_a_list(run, tmp_path):
    options = "--profile", "wheelchair", "--moves", 3000, "--workers", 1, "-o", tmp_path / "out.json"
    printed = json.loads(run("improve", "sample:flat", *options, "--prices", "US", "--json").out)
    low, high = printed["price_range"]
    assert printed["currency"] == "USD" and low < printed["price"] < high
    assert low == pytest.approx(sum(work["price_range"][0] for work in printed["works"]))
    assert (
        f"USD in all (from {low:,.0f} to {high:,.0f})" in run("improve", "sample:flat", *options, "--prices", "us").out
    )


def test_an_unknown_list_is_refused():
    with pytest.raises(InputError, match='Did you mean "germany"'):
        improve(home(bath=fixture("bathtub", 8.1, 0, 9.8, 0.7)), "wheelchair", prices="germny")
