(* The rules of a certificate. Coq computes each identity in the normal form that its ring tactic uses. *)
Definition value := Pphi 0 Rplus Rmult IZR.
Fixpoint power (p : poly) (k : nat) := match k with O => Pc 1%Z | S k => mul (power p k) p end.

Inductive relation := Eq | Ne | Lt | Le | Gt | Ge.
Definition holds r x := match r with Eq => x = 0 | Ne => x <> 0 | Lt => x < 0 | Le => x <= 0 | Gt => x > 0 | Ge => x >= 0 end.
Definition opposite r := match r with Eq => Ne | Ne => Eq | Lt => Ge | Ge => Lt | Gt => Le | Le => Gt end.
Inductive fact (at_ : list R) (r : relation) (p : poly) : Prop := Fact : holds r (value at_ p) -> fact at_ r p.

Section Rules.
Context {v : list R}.
Let extensional := Eq_ext Rplus Rmult Ropp.
Let theory := Rth_ARth (Eqsth R) extensional RTheory.

Lemma add_value p q : value v (add p q) = value v p + value v q.
Proof. exact (Padd_ok (Eqsth R) extensional theory R_rm q p v). Qed.
Lemma mul_value p q : value v (mul p q) = value v p * value v q.
Proof. exact (Pmul_ok (Eqsth R) extensional theory R_rm p q v). Qed.
Lemma same_value p q : same p q = true -> value v p = value v q.
Proof.
  intro H. assert (E : value v (add p (mul q (Pc (-1)%Z))) = 0) by exact (Peq_ok (Eqsth R) extensional R_rm _ _ H v).
  rewrite add_value, mul_value in E. change (value v (Pc (-1)%Z)) with (-1) in E. lra.
Qed.
Lemma power_value p k : value v (power p k) = value v p ^ k.
Proof. induction k; [reflexivity|]. cbn [power pow]. rewrite mul_value, IHk. ring. Qed.

Lemma nothing : fact v Eq (Pc 0%Z).
Proof. now constructor. Qed.
Lemma term m {p s} : fact v Eq p -> fact v Eq s -> fact v Eq (add (mul m p) s).
Proof. intros [P] [S]. constructor. unfold holds in *. rewrite add_value, mul_value, P, S. ring. Qed.
Lemma integer n : Z.eqb n 0 = false -> fact v Ne (Pc n).
Proof. constructor. now apply not_0_IZR, Z.eqb_neq. Qed.
Lemma factor k {p d} : fact v Ne p -> fact v Ne d -> fact v Ne (mul d (power p k)).
Proof.
  intros [P] [D]. constructor. unfold holds in *. rewrite mul_value, power_value.
  now apply Rmult_integral_contrapositive_currified, pow_nonzero.
Qed.

Lemma from p k {d s} : fact v Ne d -> fact v Eq s -> same (mul d (power p k)) s = true -> fact v Eq p.
Proof.
  intros [D] [S] E%same_value. constructor. unfold holds in *. rewrite mul_value, power_value, S in E.
  destruct (Req_dec (value v p) 0) as [|N]; [easy|]. apply (pow_nonzero _ k) in N. now destruct (Rmult_integral _ _ E).
Qed.
Lemma divides p a {d s} : fact v Ne d -> fact v Eq s -> same (mul a p) (add d s) = true -> fact v Ne p.
Proof. intros [D] [S] E%same_value. constructor. intro P. unfold holds in *. rewrite mul_value, add_value, S, P in E. lra. Qed.
Lemma cases {r p} {goal : Prop} : (fact v r p -> goal) -> (fact v (opposite r) p -> goal) -> goal.
Proof.
  intros A B. assert (holds r (value v p) \/ holds (opposite r) (value v p)) as [] by (destruct r; simpl; lra).
  - now apply A.
  - now apply B.
Qed.
Lemma absurd {p} {goal : Prop} : fact v Eq p -> same p (Pc 1%Z) = true -> goal.
Proof. intros [P] E%same_value. unfold holds in P. change (value v (Pc 1%Z)) with 1 in E. lra. Qed.
Definition implies r s := match r, s with Eq, (Le | Ge) | Lt, (Ne | Le) | Gt, (Ne | Ge) => true | _, _ => false end.
Lemma weaken s {r p} : fact v r p -> implies r s = true -> fact v s p.
Proof. intros [P] I. constructor. destruct r, s; try discriminate; simpl in *; lra. Qed.

Lemma state {r p} q x : holds r x -> p = q -> value v q = x -> fact v r p.
Proof. intros H <- <-. now constructor. Qed.
Lemma conclude {r p} q x : fact v r p -> p = q -> value v q = x -> holds r x.
Proof. now intros [H] <- <-. Qed.
End Rules.

Ltac computed := vm_cast_no_check (eq_refl true).
Ltac multiplied_out := cbv [value Pphi BinList.jump List.tl List.hd pow_pos]; ring.
(* These two link the polynomials of the proof with the formulas of the statement. *)
Ltac stated H := lazymatch goal with |- fact ?v ?r ?p =>
  let q := eval vm_compute in p in refine (@state v r p q _ H _ _); [vm_cast_no_check (eq_refl q) | multiplied_out] end.
Ltac concluded H := lazymatch type of H with fact ?v ?r ?p =>
  let q := eval vm_compute in p in refine (@conclude v r p q _ H _ _); [vm_cast_no_check (eq_refl q) | multiplied_out] end.
