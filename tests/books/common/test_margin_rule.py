import pytest

from atlas.books.common.margin_rule import MarginRule


@pytest.mark.parametrize(
    ("rule", "worst", "margin"),
    [
        (MarginRule(1.1, 0.002, 0.005), 0.02, 0.025),
        (MarginRule(1.1, 0.002, 0.005), 0.021, 0.03),
        (MarginRule(1.1, 0.002, 0.005), 0.0, 0.005),
        (MarginRule(1.15), 0.02, 0.023),
        (MarginRule(share_found=0.7), 0.007, 0.01),
    ],
)
def test_a_margin_holds_the_reserve_and_is_rounded_up(rule, worst, margin):
    assert rule.margin(worst) == pytest.approx(margin)


def test_a_rounding_error_does_not_cost_a_whole_step():
    assert MarginRule(allowance=0.2, step=0.1).margin(0.1) == pytest.approx(0.3)
