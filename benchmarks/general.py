"""How long a published model takes for every n, beside one exact model of size 64."""

import time

import workbench as wb

ROBIN = "s[-1] = a*s[0]", "s[n] = b*s[n-1]"
MODELS = {
    "second difference": ("-t[k-1] + 2t[k] - t[k+1]", "n", "HS", "HS"),
    "Toeplitz": ("a*t[k-1] + b*t[k] + c*t[k+1]", "n"),
    "Yueh": ("2t[k-1] + t[k] + 3t[k+1]", "n", "zero", "s[n] = -sqrt(6)/3*s[n-1]"),
    "two free ends": ("space", "n", *ROBIN),
    "reciprocal ends": ("space", "n", ROBIN[0], "s[n] = s[n-1]/a"),
    "anti-reflective": ("space", "n", "s[-1] = 2s[0] - s[1]", "s[n] = 2s[n-1] - s[n-2]"),
    "Markov source": (
        "-r*t[k-1] + (1+r^2)*t[k] - r*t[k+1]",
        "n",
        "s[-1] = r*s[0]",
        "s[n] = r*s[n-1]",
    ),
    "Hatano-Nelson": ("t[k-1] + 2t[k+1]", "n", "periodic", "periodic"),
    "SSH chain": ("cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]", "2m+1"),
    "fourth difference": ("t[k-2] - 4t[k-1] + 6t[k] - 4t[k+1] + t[k+2]", "n", "WA", "WA"),
    "Sylvester-Kac": ("k*t[k-1] + (n-1-k)*t[k+1]", "n"),
}


def seconds(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def shown_and_proved(arguments):
    model = wb.derive(*arguments)
    model.to_text()
    return model.proof.status


def compare():
    shown_and_proved(("space", "n", "WS", "HA"))  # This loads the package.
    unit, _ = seconds(lambda: wb.derive("space", 64, "s[-1] = s[0]/2").to_text())
    yield "model", "status", "seconds", "times one model at n = 64"
    for name, arguments in MODELS.items():
        taken, status = seconds(lambda arguments=arguments: shown_and_proved(arguments))
        yield name, status, f"{taken:.2f}", f"{taken / unit:.2g}"
