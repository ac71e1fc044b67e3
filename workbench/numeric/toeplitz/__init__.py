"""A constant three-term shift with conditions of its own at the ends, in O(n log n).

Away from the ends an eigenvector is a sinusoid, and an end can only choose its phase. So no
matrix is decomposed: each row is known from one equation in one unknown.

| module | step |
|---|---|
| ``ends`` | rescale the marks, so that two numbers describe each end |
| ``band`` | find the frequency and the phase of each row that oscillates |
| ``outliers`` | find the rows outside the band or at its edges, of which there are at most four |
| ``nonuniform`` | apply all the sinusoids by one FFT, although their frequencies are on no grid |
| ``plans`` | put the rows together, in each form and direction |
"""
