Require Import ZArith Ring Lia.
Local Open Scope Z_scope.

(** * What the claims mean *)

Section AnyCommutativeRing.

Variables (R : Type) (zero one : R) (add mul sub : R -> R -> R) (opp : R -> R).
Hypothesis laws : ring_theory zero one add mul sub opp eq.

(* An integer stands for its image in R. *)
Definition int : Z -> R := gen_phiZ zero one add mul opp.
Local Coercion int : Z >-> R.
Definition power : R -> N -> R := pow_N one mul.

(* Nothing is known of inv. A claim that divides by d supposes "invertible d". *)
Variable inv : R -> R.

Declare Scope ring_scope.
Local Open Scope ring_scope.
Local Infix "+" := add : ring_scope.
Local Infix "-" := sub : ring_scope.
Local Infix "*" := mul : ring_scope.
Local Infix "^" := power : ring_scope.
Local Notation "- a" := (opp a) : ring_scope.
Local Notation "a / b" := (a * inv b) : ring_scope.

Definition invertible (d : R) : Prop := d / d = 1.

(* The recurrence s[n+1] = 2x s[n] - s[n-1], run for some steps from two neighbours. *)
Fixpoint run (x here next : R) (steps : nat) : R :=
  match steps with O => here | S rest => run x next (2 * x * next - here) rest end.

(* Its solution with s[0] = 1 and s[1] = first. For n < 0 it runs backwards from s[1], s[0]. *)
Definition chebyshev (first : R) (n : Z) (x : R) : R :=
  if (0 <=? n)%Z then run x 1 first (Z.to_nat n) else run x first 1 (Z.to_nat (1 - n)).

Definition T (n : Z) (x : R) : R := chebyshev x n x.
Definition U (n : Z) (x : R) : R := chebyshev (2 * x) n x.
Definition V (n : Z) (x : R) : R := chebyshev (2 * x - 1) n x.
Definition W (n : Z) (x : R) : R := chebyshev (2 * x + 1) n x.
Definition C (a b : R) (n : Z) (x : R) : R := chebyshev (a * x + b) n x.

(* The power (-1)^n. *)
Definition sign (n : Z) : R := if Z.even n then 1 else - (1).

(* The sum of f k for first <= k <= last. *)
Fixpoint terms (f : Z -> R) (first : Z) (count : nat) : R :=
  match count with O => 0 | S rest => terms f first rest + f (first + Z.of_nat rest)%Z end.
Definition sum (f : Z -> R) (first last : Z) : R := terms f first (Z.to_nat (last - first + 1)).
