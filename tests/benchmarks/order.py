"""Reading order on generated everyday pages, from their boxes and text alone."""

from tests.page import everyday

SEEDS = range(1000, 1050)
"""The tests use others."""


def main():
    print(f"pages wholly in order, of {len(SEEDS)} of each kind:")
    total = 0
    for kind in everyday.KINDS:
        plans = (everyday.planned(kind, seed) for seed in SEEDS)
        total += (right := sum(plan.is_in_order(plan.blocks()) for plan in plans))
        print(f"  {kind.__name__:<14} {right}")
    print(f"  in all: {total} of {len(SEEDS) * len(everyday.KINDS)}")


if __name__ == "__main__":
    main()
