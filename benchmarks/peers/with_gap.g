# The jobs in GAP's cyclotomics. The record `job` is defined before this text is read.

Matrices := function()
    local powers, N;
    N := job.order;
    powers := List([0 .. N - 1], e -> E(N)^e);
    return List(job.matrices, function(each)
        local waves;
        waves := List([0 .. N - 1], e -> powers[e + 1] + each.sign * powers[(-e) mod N + 1]);
        return List(each.rows, r -> List(each.columns, c -> waves[(r * c) mod N + 1]));
    end);
end;;

start := NanosecondsSinceEpoch();;
if job.task = "spectrum" then
    phi := job.doubled / 2;;
    result := Eigenvectors(CF(job.order), phi);;
else
    M := Matrices();;
    if job.task = "gram" then
        result := M[1] * TransposedMat(M[1]);;
    elif job.task = "product" then
        result := M[1] * M[2];;
    else
        result := M[1]^-1;;
    fi;
fi;
seconds := Float((NanosecondsSinceEpoch() - start) / 10^9);;

if job.task = "spectrum" then
    total := Sum(result, v -> 1 / (2 + (v * phi)[PositionNonZero(v)] / v[PositionNonZero(v)]));;
else
    total := Sum([1 .. job.n], i -> Sum([1 .. job.n], j -> ((i * (j + 1)^2) mod 101 + 1) * result[i][j]));;
fi;
SetPrintFormattingStatus("*stdout*", false);
Print("{\"seconds\": \"", seconds, "\", \"coefficients\": ", List(CoeffsCyc(total, job.order), String), "}\n");
QUIT;
