"""The jobs in PARI. Products are taken in Z[x] and reduced once, which beats products of Mods."""

from cypari import pari

from benchmarks.peers.protocol import serve

pari.allocatemem(2**28, 2**32, silent=True)


def matrices(job):
    order, n = job["order"], job["n"]
    pari(f"N = {order}; P = polcyclo(N); Z = vector(N, e, x^(e - 1) % P);")
    return [
        pari(
            f"R = {each['rows']}; C = {each['columns']}; matrix({n}, {n}, k, l, "
            f"Z[R[k]*C[l] % N + 1] + ({each['sign']})*Z[-R[k]*C[l] % N + 1])"
        )
        for each in job["matrices"]
    ]


def fingerprint(result):
    total = pari(
        "M -> localprec(200); subst(lift(sum(i = 1, #M, sum(j = 1, #M, "
        "(i*(j + 1)^2 % 101 + 1)*M[i, j]))), x, exp(2*Pi*I/N))"
    )
    return lambda: total(result)


def gram(job):
    (F,) = matrices(job)
    return fingerprint(F * F.mattranspose() % pari("P"))


def product(job):
    F, G = matrices(job)
    return fingerprint(F * G % pari("P"))


def inverse(job):
    (F,) = matrices(job)
    return fingerprint(F.Mod(pari("P")) ** -1)


if __name__ == "__main__":
    serve(gram=gram, product=product, inverse=inverse)
