(** * Lemmas and tactics. Coq checks these too, so a reader may skip to the claims. *)

Lemma int_morphism :
  ring_morph zero one add mul sub opp eq 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool int.
Proof. exact (gen_phiZ_morph (Eqsth R) (Eq_ext add mul opp) laws). Qed.

Lemma power_laws : power_theory one mul eq (fun k => k) power.
Proof. constructor. reflexivity. Qed.

Ltac numeral term :=
  match term with
  | int ?k => match isZcst k with true => k end
  | _ => constr:(NotConstant)
  end.
Ltac exponent k := match isNcst k with true => k | _ => constr:(NotConstant) end.
Add Ring any_ring : laws
  (morphism int_morphism, constants [numeral], power_tac power_laws [exponent]).

(** ** The sequences obey the recurrence, which determines them *)

Definition obeys (x : R) (s : Z -> R) : Prop :=
  forall n, s (n + 1)%Z = 2 * x * s n - s (n - 1)%Z.

Lemma run_step x k : forall a b, run x a b (S (S k)) = 2 * x * run x a b (S k) - run x a b k.
Proof. induction k; intros; [reflexivity | apply IHk]. Qed.

Theorem recurrence first x : obeys x (fun n => chebyshev first n x).
Proof.
  intro n. unfold chebyshev.
  destruct (Z.leb_spec 0 (n + 1)), (Z.leb_spec 0 n), (Z.leb_spec 0 (n - 1)); try lia.
  - replace (Z.to_nat (n + 1)) with (S (S (Z.to_nat (n - 1)))) by lia.
    replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. apply run_step.
  - replace n with 0%Z by lia. change (first = 2 * x * 1 - (2 * x * 1 - first)). ring.
  - replace n with (-1)%Z by lia.
    change (int 1 = 2 * x * run x first 1 2 - (2 * x * run x first 1 2 - 1)). ring.
  - replace (Z.to_nat (1 - (n - 1))) with (S (S (Z.to_nat (1 - (n + 1))))) by lia.
    replace (Z.to_nat (1 - n)) with (S (Z.to_nat (1 - (n + 1)))) by lia. rewrite run_step. ring.
Qed.

Lemma determined x s t :
  obeys x s -> obeys x t -> s 0%Z = t 0%Z -> s 1%Z = t 1%Z -> forall n, s n = t n.
Proof.
  intros Hs Ht H0 H1 n. enough (s n = t n /\ s (n + 1)%Z = t (n + 1)%Z) by tauto.
  induction n as [| n [A B] | n [A B]] using Z.peano_ind; [now split | |].
  - split; [exact B |]. unfold Z.succ. rewrite Hs, Ht, Z.add_simpl_r, A, B. reflexivity.
  - rewrite <- Z.sub_1_r, Z.sub_add. split; [| exact A]. rewrite Hs, Ht, A in B.
    transitivity (2 * x * t n - (2 * x * t n - s (n - 1)%Z)); [| rewrite B]; ring.
Qed.

Lemma shifted x s m : obeys x s -> obeys x (fun n => s (n + m)%Z).
Proof.
  intros H n. replace (n + 1 + m)%Z with (n + m + 1)%Z by lia.
  replace (n - 1 + m)%Z with (n + m - 1)%Z by lia. apply H.
Qed.

Lemma reversed x s : obeys x s -> obeys x (fun n => s (- n)%Z).
Proof.
  intros H n. replace (- (n - 1))%Z with (- n + 1)%Z by lia.
  replace (- (n + 1))%Z with (- n - 1)%Z by lia. rewrite H. ring.
Qed.

(** ** Addition formulas. With u = x + sqrt(x^2 - 1), u^n is re n x + im n x * sqrt(x^2 - 1). *)

Definition re (n : Z) (x : R) : R := T n x.
Definition im (n : Z) (x : R) : R := U (n - 1) x.

Lemma re_obeys x : obeys x (fun n => re n x).
Proof. apply recurrence. Qed.
Lemma im_obeys x : obeys x (fun n => im n x).
Proof. exact (shifted x _ (-1) (recurrence (2 * x) x)). Qed.

Lemma re_0 x : re 0 x = 1. Proof. reflexivity. Qed.
Lemma re_1 x : re 1 x = x. Proof. reflexivity. Qed.
Lemma im_0 x : im 0 x = 0. Proof. cbv -[int]. ring. Qed.
Lemma im_1 x : im 1 x = 1. Proof. reflexivity. Qed.

Lemma solution x s : obeys x s -> forall n, s n = s 0%Z * re n x + (s 1%Z - x * s 0%Z) * im n x.
Proof.
  intro H. apply (determined x); [exact H | | cbv -[int]; ring ..].
  intro n. rewrite (re_obeys x n), (im_obeys x n). ring.
Qed.

Lemma re_add x m n : re (m + n) x = re m x * re n x + (x ^ 2 - 1) * im m x * im n x.
Proof.
  rewrite (solution x _ (shifted x _ n (re_obeys x)) m), Z.add_0_l, (Z.add_comm 1).
  rewrite (solution x _ (shifted x _ 1 (re_obeys x)) n).
  change (re (0 + 1) x) with x. change (re (1 + 1) x) with (2 * x * x - 1). ring.
Qed.

Lemma im_add x m n : im (m + n) x = re m x * im n x + im m x * re n x.
Proof.
  rewrite (solution x _ (shifted x _ n (im_obeys x)) m), Z.add_0_l, (Z.add_comm 1).
  rewrite (solution x _ (shifted x _ 1 (im_obeys x)) n).
  change (im (0 + 1) x) with (int 1). change (im (1 + 1) x) with (2 * x). ring.
Qed.

Lemma re_opp x n : re (- n) x = re n x.
Proof.
  rewrite (solution x _ (reversed x _ (re_obeys x)) n).
  generalize (re n x) (im n x). intros. cbv -[int]. ring.
Qed.

Lemma im_opp x n : im (- n) x = - im n x.
Proof.
  rewrite (solution x _ (reversed x _ (im_obeys x)) n).
  generalize (re n x) (im n x). intros. cbv -[int]. ring.
Qed.

Lemma pell x n : re n x * re n x = 1 + (x ^ 2 - 1) * im n x ^ 2.
Proof.
  rewrite <- (re_0 x) at 1. rewrite <- (Z.add_opp_diag_r n), re_add, re_opp, im_opp. ring.
Qed.

(** ** A member at any linear index, in terms of re and im at the letters of that index *)

Inductive linear :=
  | Unit | Letter (n : Z) | Plus (i j : linear) | Minus (i : linear) | Twice (i : linear).

Fixpoint value (i : linear) : Z :=
  match i with
  | Unit => 1 | Letter n => n | Plus i j => value i + value j
  | Minus i => - value i | Twice i => 2 * value i
  end%Z.

Fixpoint parts (x : R) (i : linear) : R * R :=
  match i with
  | Unit => (x, int 1)
  | Letter n => (re n x, im n x)
  | Plus i j =>
      let (a, b) := parts x i in let (c, d) := parts x j in
      (a * c + (x ^ 2 - 1) * b * d, a * d + b * c)
  | Minus i => let (a, b) := parts x i in (a, - b)
  | Twice i => let (a, b) := parts x i in (2 * a ^ 2 - 1, 2 * a * b)
  end.

Lemma parts_correct x i : parts x i = (re (value i) x, im (value i) x).
Proof.
  induction i; cbn [parts value]; rewrite ?IHi, ?IHi1, ?IHi2; try reflexivity.
  - now rewrite re_add, im_add.
  - now rewrite re_opp, im_opp.
  - rewrite <- Z.add_diag, re_add, im_add. f_equal; ring [(pell x (value i))].
Qed.

Lemma member first n x i :
  n = value i -> chebyshev first n x = let (a, b) := parts x i in a + (first - x) * b.
Proof.
  intros ->. rewrite parts_correct, (solution x _ (recurrence first x)).
  change (chebyshev first 0 x) with (int 1). change (chebyshev first 1 x) with first. ring.
Qed.

(** ** The arguments 1 and -x *)

Lemma re_at_1 n : re n 1 = 1.
Proof. rewrite (solution 1 (fun _ => 1) ltac:(intro; ring) n) at 2. ring. Qed.

Lemma im_at_1 n : im n 1 = n.
Proof.
  rewrite (solution 1 int) with (n := n); [ring |].
  intro k. rewrite (morph_add int_morphism), (morph_sub int_morphism). ring.
Qed.

Lemma sign_square n : sign n * sign n = 1.
Proof. unfold sign. destruct (Z.even n); ring. Qed.

Lemma alternated x s : obeys x s -> obeys (- x) (fun n => sign n * s n).
Proof.
  intros H n. unfold sign. rewrite H, Z.even_add, Z.even_sub. destruct (Z.even n); cbn -[int]; ring.
Qed.

Lemma at_opposite y x n : y = - x -> re n y = sign n * re n x /\ im n y = - sign n * im n x.
Proof.
  intros ->. split; [| transitivity (- (sign n * im n x)); [| ring]].
  - rewrite (solution _ _ (alternated x _ (re_obeys x)) n).
    generalize (re n (- x)) (im n (- x)). intros. cbv -[int]. ring.
  - rewrite (solution _ _ (alternated x _ (im_obeys x)) n).
    generalize (re n (- x)) (im n (- x)). intros. cbv -[int]. ring.
Qed.

Lemma sign_member n : sign n = chebyshev (-1) n (-1).
Proof.
  change (sign n = re n (-1)).
  destruct (at_opposite (-1) 1 n) as [-> _]; [| rewrite re_at_1]; ring.
Qed.

(** ** Clearing denominators *)

Definition fraction (a top bottom : R) : Prop := a * bottom = top /\ exists i, bottom * i = 1.

Lemma whole a : fraction a a 1.
Proof. split; [| exists 1]; ring. Qed.

Lemma fraction_add {a p q b r s} :
  fraction a p q -> fraction b r s -> fraction (a + b) (p * s + r * q) (q * s).
Proof. intros [<- [i I]] [<- [j J]]. split; [ring | exists (i * j); ring [I J]]. Qed.

Lemma fraction_sub {a p q b r s} :
  fraction a p q -> fraction b r s -> fraction (a - b) (p * s - r * q) (q * s).
Proof. intros [<- [i I]] [<- [j J]]. split; [ring | exists (i * j); ring [I J]]. Qed.

Lemma fraction_mul {a p q b r s} :
  fraction a p q -> fraction b r s -> fraction (a * b) (p * r) (q * s).
Proof. intros [<- [i I]] [<- [j J]]. split; [ring | exists (i * j); ring [I J]]. Qed.

Lemma fraction_opp {a p q} : fraction a p q -> fraction (- a) (- p) q.
Proof. intros [<- I]. split; [ring | exact I]. Qed.

Lemma fraction_power {a p q} k : fraction a p q -> fraction (a ^ k) (p ^ k) (q ^ k).
Proof.
  intro H. destruct k as [| k]; [split; [| exists 1]; cbn -[int]; ring |].
  induction k; cbn; auto using fraction_mul.
Qed.

Lemma fraction_inv {a p q} : invertible a -> fraction a p q -> fraction (inv a) q p.
Proof.
  unfold invertible. intros A [<- [i I]]. split; [| exists (inv a * i)]; ring [A I].
Qed.

Lemma crosswise {a p q b r s} : fraction a p q -> fraction b r s -> p * s = r * q -> a = b.
Proof.
  intros [<- [i I]] [<- [j J]] H.
  transitivity (a * q * s * (i * j)); [| rewrite H]; ring [I J].
Qed.

Lemma pell_cleared {x p q} n :
  fraction x p q -> exists b, im n x = q * b /\ re n x * re n x = 1 + (p ^ 2 - q ^ 2) * b ^ 2.
Proof.
  intros [<- [i I]]. exists (im n x * i). split; [| rewrite pell]; ring [I].
Qed.

(** ** Sums *)

Lemma sum_empty f first last : (last < first)%Z -> sum f first last = 0.
Proof. intro. unfold sum. now replace (Z.to_nat _) with O by lia. Qed.

Lemma sum_step f first last next :
  (first - 1 <= last /\ next = last + 1)%Z -> sum f first next = sum f first last + f next.
Proof.
  intro. unfold sum. replace (Z.to_nat (next - _ + _)) with (S (Z.to_nat (last - first + 1))) by lia.
  cbn [terms]. do 2 f_equal. lia.
Qed.

Lemma same_steps (f g : Z -> R) start :
  f start = g start ->
  (forall n, (start <= n)%Z -> f (n + 1)%Z - g (n + 1)%Z = f n - g n) ->
  forall n, (start <= n)%Z -> f n = g n.
Proof.
  intros base step. apply Z.le_ind; [now intros ? ? -> | exact base |]. intros n later same.
  transitivity (f (n + 1)%Z - g (n + 1)%Z + g (n + 1)%Z); [unfold Z.succ; ring |].
  rewrite (step n later), same. unfold Z.succ. ring.
Qed.

(** ** Tactics *)

Opaque int chebyshev re im sign sum.

(* Rewrite by an equation, matching its left side as it is written. *)
Ltac put equation :=
  lazymatch type of equation with
  | ?old = _ =>
      let name := fresh "old" in let same := fresh "same" in
      generalize equation; generalize old; intros name same; subst name
  end.

Ltac multiple k i :=
  lazymatch k with
  | 1%positive => i
  | xO ?half => let j := multiple half i in constr:(Twice j)
  | xI ?half => let j := multiple half i in constr:(Plus (Twice j) i)
  | 0%Z => constr:(Plus i (Minus i))
  | Zpos ?size => multiple size i
  | Zneg ?size => let j := multiple size i in constr:(Minus j)
  end.

Ltac read_index n :=
  lazymatch n with
  | (?a + ?b)%Z => let i := read_index a in let j := read_index b in constr:(Plus i j)
  | (?a - ?b)%Z => let i := read_index a in let j := read_index b in constr:(Plus i (Minus j))
  | (- ?a)%Z => let i := read_index a in constr:(Minus i)
  | (?k * ?a)%Z => let i := read_index a in multiple k i
  | _ => lazymatch isZcst n with true => multiple n Unit | _ => constr:(Letter n) end
  end.

(* Leave no member but re and im at single letters, and no integer but letters and numerals. *)
Ltac expand :=
  unfold T, U, V, W, C;
  repeat lazymatch goal with
  | |- context [sign ?n] => put (sign_member n)
  | |- context [chebyshev ?first ?n ?x] =>
      let i := read_index n in
      put (member first n x i ltac:(cbn [value]; ring)); cbv beta iota delta [parts]
  | |- context [int (?a + ?b)] => put (morph_add int_morphism a b)
  | |- context [int (?a - ?b)] => put (morph_sub int_morphism a b)
  | |- context [int (?a * ?b)] => put (morph_mul int_morphism a b)
  | |- context [int (- ?a)] => put (morph_opp int_morphism a)
  end.

(* The proof of "fraction a _ _". It is typed once, by the tactic that uses it. *)
Ltac as_fraction a :=
  lazymatch a with
  | re _ _ => uconstr:(whole a)
  | context [inv] =>
      lazymatch a with
      | ?b + ?c => let B := as_fraction b in let C := as_fraction c in uconstr:(fraction_add B C)
      | ?b - ?c => let B := as_fraction b in let C := as_fraction c in uconstr:(fraction_sub B C)
      | ?b * ?c => let B := as_fraction b in let C := as_fraction c in uconstr:(fraction_mul B C)
      | - ?b => let B := as_fraction b in uconstr:(fraction_opp B)
      | ?b ^ ?k => let B := as_fraction b in uconstr:(fraction_power k B)
      | inv ?b =>
          let B := as_fraction b in
          lazymatch goal with A : invertible b |- _ => uconstr:(fraction_inv A B) end
      end
  | _ => uconstr:(whole a)
  end.

Ltac clear_denominators :=
  lazymatch goal with
  | |- ?a = ?b => let A := as_fraction a in let B := as_fraction b in refine (crosswise A B _)
  end.

Ltac opposite y x :=
  let same := fresh "same" in
  assert (same : y = - x) by (clear_denominators; ring);
  repeat lazymatch goal with
  | |- context [re ?n y] => put (proj1 (at_opposite y x n same))
  | |- context [im ?n y] => put (proj2 (at_opposite y x n same))
  end.

Ltac at_1 :=
  repeat lazymatch goal with
  | |- context [re ?n (int 1)] => put (re_at_1 n)
  | |- context [im ?n (int 1)] => put (im_at_1 n)
  end.

(* Give this name to the relation between re n x and im n x, free of denominators. *)
Ltac relate n x name :=
  let X := as_fraction x in let X := type_term X in
  let scaled := fresh "scaled" in let b := fresh "im_scaled" in
  destruct (pell_cleared n X) as (b & scaled & name); put scaled.

(* Leave two goals without a sum: the claim at n = start, and the step from n to n + 1. *)
Ltac induction_from n start :=
  lazymatch goal with
  | |- ?a = ?b =>
      lazymatch eval pattern n in a with ?f _ =>
      lazymatch eval pattern n in b with ?g _ =>
        refine (same_steps f g start _ _ n _); cbv beta
      end end
  end;
  [ rewrite sum_empty by lia
  | clear dependent n; intros n ?;
    match goal with
    | |- context [sum ?f ?first ?next] =>
        match goal with
        | |- context [sum f first ?last] =>
            put (sum_step f first last next ltac:(lia)); generalize (sum f first last);
            let earlier := fresh "earlier" in intro earlier; cbv beta
        end
    end
  | lia ].
