"""Takes a service from its own rule to the learner: watch, compare, ramp, and fall back."""

import random
import sys

import pickmix
from pickmix import Action, Holdout

CLICK_RATES = {
    "phone": {"sale": 0.1, "app": 0.6, "newsletter": 0.1},
    "laptop": {"sale": 0.2, "app": 0.1, "newsletter": 0.6},
}
world = random.Random(1)


def todays_rule(device: str) -> Action:
    return Action({"sale" if device == "phone" else "newsletter": True})


def serve(learner: pickmix.Learner, pages: int) -> pickmix.Decision:
    """Shows a banner on each page, and returns the last decision."""
    for _ in range(pages):
        visitor = world.randrange(2000)
        device = "phone" if visitor % 2 else "laptop"
        decision = learner.ask(
            context={"device": device},
            baseline=todays_rule(device),
            unit=f"visitor-{visitor}",
            deadline=60,  # A live service would allow some milliseconds.
        )
        (banner,) = decision.picks
        learner.tell(decision, float(world.random() < CLICK_RATES[device][banner]))
    return decision


def verdict(learner: pickmix.Learner) -> str:
    info = learner.info()
    proven = info.lift and info.lift.lower is not None and info.lift.lower > 0
    return f"{info.holdout_share:.0%} held out, and the learner is " + (
        "better" if proven else "not shown to be better"
    )


with pickmix.Client(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:7650") as client:
    client.connect()
    space = pickmix.Space(["sale", "app", "newsletter"])
    banners = client.create("example/rollout", space, seed=1, holdout=Holdout(None, share=1))
    serve(banners, 200)
    print("watch:", verdict(banners))

    banners.update(holdout=Holdout(None, share=0.5))
    serve(banners, 1500)
    print("compare:", verdict(banners))

    banners.update(holdout=Holdout(None, share=0.05, ramp=True))
    print("ramp, at first:", verdict(banners))
    serve(banners, 4000)
    print("ramp, later:", verdict(banners))

    # With the learner gone, as with the server down, pages are still served.
    banners.delete()
    print("fell back:", serve(banners, 1).fallback)
