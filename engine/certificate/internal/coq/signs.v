(* The rules for signs, as a function that checks a refutation, and a proof that it is sound.
   A point is a list of real numbers. A new variable goes to its front, and so does a new line in the list of lines. *)
Import List.
Definition value := Pphi 0 Rplus Rmult IZR.
Definition zero : poly := Pc 0%Z.
Definition minus p q := add p (mul q (Pc (-1)%Z)).
Fixpoint power (p : poly) (k : nat) := match k with O => Pc 1%Z | S k => mul (power p k) p end.
Definition shift (p : poly) := mkPinj 1 p.
Definition newest : poly := PX (Pc 1%Z) 1 zero.
Definition item {A} (i : N) (l : list A) default := nth (N.to_nat i) l default.
Definition extensional := Eq_ext Rplus Rmult Ropp.
Definition theory := Rth_ARth (Eqsth R) extensional RTheory.

Lemma add_value v p q : value v (add p q) = value v p + value v q.
Proof. exact (Padd_ok (Eqsth R) extensional theory R_rm q p v). Qed.
Lemma mul_value v p q : value v (mul p q) = value v p * value v q.
Proof. exact (Pmul_ok (Eqsth R) extensional theory R_rm p q v). Qed.
Lemma minus_value v p q : value v (minus p q) = value v p - value v q.
Proof. unfold minus. rewrite add_value, mul_value. change (value v (Pc (-1)%Z)) with (-1). ring. Qed.
Lemma equal_value v p q : Peq Zeq_bool p q = true -> value v p = value v q.
Proof. intro H. exact (Peq_ok (Eqsth R) extensional R_rm _ _ H v). Qed.
Lemma same_value v p q : same p q = true -> value v p = value v q.
Proof. intros H%(equal_value v). fold (minus p q) in H. rewrite minus_value in H. change (value v (Pc 0%Z)) with 0 in H. lra. Qed.
Lemma power_value v p k : value v (power p k) = value v p ^ k.
Proof. induction k; [reflexivity|]. cbn [power pow]. rewrite mul_value, IHk. ring. Qed.
Lemma shift_value x v p : value (x :: v) (shift p) = value v p.
Proof. destruct p; try reflexivity. unfold shift, mkPinj, value. cbn [Pphi]. now rewrite Pos.add_comm, BinList.jump_add. Qed.
Lemma newest_value x v : value (x :: v) newest = x.
Proof. cbn. ring. Qed.
Lemma horner_value v p i q : value v (PX p i q) = value v p * hd 0 v ^ Pos.to_nat i + value (tl v) q.
Proof.
  cbn [value Pphi]. do 2 f_equal. induction i; cbn [pow_pos]; rewrite ?Pos2Nat.inj_xI, ?Pos2Nat.inj_xO, ?Pos2Nat.inj_1, ?IHi;
    cbn [pow Nat.mul]; rewrite ?pow_add; cbn [pow]; ring.
Qed.

(* Sets of signs. *)
Inductive signs := Signs (negative null positive : bool).
Definition has (s : signs) x := let (n, z, p) := s in (x < 0 /\ n = true) \/ (x = 0 /\ z = true) \/ (x > 0 /\ p = true).
Definition Lt := Signs true false false.  Definition Ge := Signs false true true.
Definition Eq := Signs false true false.  Definition Ne := Signs true false true.
Definition Gt := Signs false false true.  Definition Le := Signs true true false.
Definition any := Signs true true true.
Local Open Scope bool_scope.
Definition others s := let 'Signs n z p := s in Signs (negb n) (negb z) (negb p).
Definition meet s t := let 'Signs n z p := s in let 'Signs n' z' p' := t in Signs (n && n') (z && z') (p && p').
Definition some s := let 'Signs n z p := s in n || z || p.
Definition apart s t := negb (some (meet s t)).
Definition plus s t := let 'Signs n z p := s in let 'Signs n' z' p' := t in
  Signs (n && some t || n' && some s) (z && z' || n && p' || p && n') (p && some t || p' && some s).
Definition times s t := let 'Signs n z p := s in let 'Signs n' z' p' := t in
  Signs (n && p' || p && n') (z && some t || z' && some s) (n && n' || p && p').
Definition square s := let 'Signs n z p := s in Signs false z (n || p).
Fixpoint raised s k := match k with O => Gt | 1%nat => s | S (S k) => times (square s) (raised s k) end.

Ltac by_signs := repeat match goal with s : signs |- _ => destruct s end; cbn in *;
  repeat match goal with H : _ \/ _ |- _ => destruct H | H : _ /\ _ |- _ => destruct H end; subst; cbn in *;
  rewrite ?Bool.orb_true_r, ?Bool.andb_true_r in *; cbn in *; rewrite ?Bool.orb_true_r in *.
Ltac sign_of x := destruct (Rtotal_order x 0) as [|[|]]; try (exfalso; nra); auto; try tauto.
Lemma has_any x : has any x. Proof. cbn. sign_of x. Qed.
Lemma has_others s x : has s x \/ has (others s) x. Proof. destruct s as [[] [] []]; cbn; sign_of x. Qed.
Lemma has_meet s t x : has s x -> has t x -> has (meet s t) x. Proof. intros. by_signs; auto; lra. Qed.
Lemma has_apart s t x : apart s t = true -> has s x -> has t x -> False.
Proof. intros A S T. apply (has_meet _ _ _ S) in T. unfold apart in A. destruct (meet s t). clear S. by_signs; discriminate. Qed.
Lemma has_plus s t x y : has s x -> has t y -> has (plus s t) (x + y).
Proof. intros. by_signs; match goal with |- ?z < 0 /\ _ \/ _ => sign_of z end. Qed.
Lemma has_times s t x y : has s x -> has t y -> has (times s t) (x * y).
Proof. intros. by_signs; match goal with |- ?z < 0 /\ _ \/ _ => sign_of z end. Qed.
Lemma has_square s x : has s x -> has (square s) (x * x).
Proof. intros. by_signs; match goal with |- ?z < 0 /\ _ \/ _ => sign_of z end. Qed.
Lemma has_raised s x : has s x -> forall k, has (raised s k) (x ^ k).
Proof.
  intro H. fix IH 1. intros [|[|k]]; cbn [raised pow]; [cbn; right; right; split; [lra|easy] | now rewrite Rmult_1_r |].
  rewrite <- Rmult_assoc. apply has_times; [now apply has_square | apply IH].
Qed.

(* The evident sign of a polynomial, given those of the variables. *)
Definition fits := Forall2 has.
Fixpoint sign (vs : list signs) (p : poly) := match p with
  | Pc Z0 => Eq | Pc (Zpos _) => Gt | Pc (Zneg _) => Lt
  | Pinj j q => sign (BinList.jump j vs) q
  | PX p i q => plus (times (sign vs p) (raised (hd any vs) (Pos.to_nat i))) (sign (tl vs) q)
  end.
Lemma fits_tl vs v : fits vs v -> fits (tl vs) (tl v). Proof. now destruct 1; [constructor|]. Qed.
Lemma fits_jump j : forall vs v, fits vs v -> fits (BinList.jump j vs) (BinList.jump j v).
Proof. induction j; cbn; auto using fits_tl. Qed.
Lemma has_sign p : forall vs v, fits vs v -> has (sign vs p) (value v p).
Proof.
  induction p as [[|c|c]|j q IH|p IHp i q IHq]; intros vs v F.
  - cbn. auto.
  - right; right. split; [now apply IZR_lt | easy].
  - left. split; [now apply IZR_lt | easy].
  - now apply IH, fits_jump.
  - rewrite horner_value. apply has_plus; [apply has_times; [now apply IHp | apply has_raised] | now apply IHq, fits_tl].
    destruct F; [apply has_any | easy].
Qed.

(* Substitution of a polynomial for each variable. *)
Fixpoint compose (ps : list poly) (p : poly) := match p with
  | Pc _ => p
  | Pinj j q => compose (BinList.jump j ps) q
  | PX p i q => add (mul (compose ps p) (power (hd zero ps) (Pos.to_nat i))) (compose (tl ps) q)
  end.
Lemma map_tl v ps : map (value v) (tl ps) = tl (map (value v) ps). Proof. now destruct ps. Qed.
Lemma map_jump v j : forall ps, map (value v) (BinList.jump j ps) = BinList.jump j (map (value v) ps).
Proof. induction j; intro; cbn; now rewrite ?IHj, ?map_tl. Qed.
Lemma compose_value v p : forall ps, value v (compose ps p) = value (map (value v) ps) p.
Proof.
  induction p as [|j q IH|p IHp i q IHq]; intro ps; [easy | cbn [compose]; now rewrite IH, map_jump |].
  cbn [compose]. rewrite horner_value, add_value, mul_value, power_value, IHp, IHq, map_tl. now destruct ps.
Qed.
Fixpoint variables (vs : list signs) := match vs with nil => nil | _ :: vs => newest :: map shift (variables vs) end.
Lemma map_shift x v ps : map (value (x :: v)) (map shift ps) = map (value v) ps.
Proof. rewrite map_map. apply map_ext, shift_value. Qed.
Lemma variables_value vs v : fits vs v -> map (value v) (variables vs) = v.
Proof. induction 1; [easy|]. cbn [variables map]. now rewrite newest_value, map_shift, IHForall2. Qed.
Definition variable vs i := item i (variables vs) zero.
Lemma variable_value vs v i : fits vs v -> value v (variable vs i) = item i v 0.
Proof. intro F. unfold variable, item. rewrite <- (map_nth (value v)). now rewrite (variables_value _ _ F). Qed.
Fixpoint replaced (i : nat) (q : poly) ps := match ps, i with nil, _ => nil | _ :: ps, O => q :: ps | p :: ps, S i => p :: replaced i q ps end.
Lemma replaced_value v q i : forall ps, value v q = nth i (map (value v) ps) 0 -> map (value v) (replaced i q ps) = map (value v) ps.
Proof. induction i; intros [|] H; cbn [replaced map nth] in *; now rewrite ?H, ?IHi. Qed.

(* A subdivision. The coordinates write those of the forms in terms of the variables of the cone. *)
Inductive tree := Leaf (form : N) | Compare (x y : N) (above below : tree) | Vanish (x : N) (null positive : tree).
Definition moved vs x q := map (compose (replaced (N.to_nat x) q (map shift (variables vs)))).
Fixpoint excluded (forms : list (signs * poly)) t vs coordinates :=
  let beyond x y := moved vs x (add newest (shift (variable vs y))) coordinates in
  match t with
  | Leaf i => let (s, f) := item i forms (any, zero) in apart s (sign vs (compose coordinates f))
  | Compare x y a b => excluded forms a (Ge :: vs) (beyond x y) && excluded forms b (Gt :: vs) (beyond y x)
  | Vanish x a b => apart Lt (sign vs (variable vs x)) &&
      excluded forms a (Eq :: vs) (moved vs x zero coordinates) && excluded forms b (Gt :: vs) (moved vs x newest coordinates)
  end.
Lemma moved_value vs v z x q ps : fits vs v -> value (z :: v) q = item x v 0 -> map (value (z :: v)) (moved vs x q ps) = map (value v) ps.
Proof.
  intros F E. unfold moved. rewrite map_map. apply map_ext. intro p.
  rewrite compose_value, replaced_value; now rewrite map_shift, (variables_value _ _ F).
Qed.
Lemma item_all {A} (P : A -> Prop) i l default : Forall P l -> P default -> P (item i l default).
Proof. intros F D. unfold item. destruct (nth_in_or_default (N.to_nat i) l default) as [I| ->]; [|easy]. now apply (proj1 (Forall_forall P l)). Qed.
Lemma excluded_sound forms w : Forall (fun f => has (fst f) (value w (snd f))) forms ->
  forall t vs v ps, fits vs v -> map (value v) ps = w -> excluded forms t vs ps = true -> False.
Proof.
  intro All. induction t as [i|x y a IHa b IHb|x a IHa b IHb]; intros vs v ps F W H; cbn [excluded] in H.
  - pose proof (item_all _ i _ (any, zero) All (has_any _)) as I. destruct (item i forms) as [s f].
    apply (has_apart _ _ _ H I). rewrite <- W, <- compose_value. now apply has_sign.
  - apply andb_prop in H as [A B]. destruct (Rlt_le_dec (item x v 0) (item y v 0)).
    1: apply (IHb _ (item y v 0 - item x v 0 :: v)) in B; [easy | constructor; [cbn; sign_of (item y v 0 - item x v 0) | easy] |].
    2: apply (IHa _ (item x v 0 - item y v 0 :: v)) in A; [easy | constructor; [cbn; sign_of (item x v 0 - item y v 0) | easy] |].
    all: rewrite moved_value; auto; rewrite add_value, newest_value, shift_value, variable_value by easy; ring.
  - apply andb_prop in H as [[S A]%andb_prop B]. destruct (Rtotal_order (item x v 0) 0) as [|[|]].
    + apply (has_apart _ _ (item x v 0) S); [cbn; auto|]. rewrite <- (variable_value vs) by easy. now apply has_sign.
    + apply (IHa _ (0 :: v)) in A; [easy | constructor; [cbn; auto | easy] | now rewrite moved_value].
    + apply (IHb _ (item x v 0 :: v)) in B; [easy | constructor; [cbn; auto | easy] | now rewrite moved_value by auto using newest_value].
Qed.

(* Lines, and the expressions that cite them. *)
Inductive line := Has (s : signs) (p : poly) | Both (a b : line) | Either (a b : line) | Always | Never.
Fixpoint holds v l := match l with
  | Has s p => has s (value v p) | Both a b => holds v a /\ holds v b | Either a b => holds v a \/ holds v b | Always => True | Never => False
  end.
Fixpoint shifted l := match l with
  | Has s p => Has s (shift p) | Both a b => Both (shifted a) (shifted b) | Either a b => Either (shifted a) (shifted b) | _ => l
  end.
Lemma shifted_holds x v l : holds v l -> holds (x :: v) (shifted l).
Proof. induction l; cbn [holds shifted]; rewrite ?shift_value; tauto. Qed.
Inductive expression := Poly (p : poly) | Cite (i : N) | Plus (a b : expression) | Times (a b : expression) | Power (a : expression) (k : N).
Fixpoint evident vs lines e : signs * poly := match e with
  | Poly p => (sign vs p, p)
  | Cite i => match item i lines Always with Has s p => (s, p) | _ => (any, zero) end
  | Plus a b => let (s, p) := evident vs lines a in let (t, q) := evident vs lines b in (plus s t, add p q)
  | Times a b => let (s, p) := evident vs lines a in let (t, q) := evident vs lines b in (times s t, mul p q)
  | Power a k => let (s, p) := evident vs lines a in (raised s (N.to_nat k), power p (N.to_nat k))
  end.
Lemma evident_sound vs v lines e : fits vs v -> Forall (holds v) lines -> let (s, p) := evident vs lines e in has s (value v p).
Proof.
  intros F L. induction e; cbn [evident]; repeat destruct (evident vs lines _); rewrite ?add_value, ?mul_value, ?power_value;
    auto using has_sign, has_plus, has_times, has_raised.
  pose proof (item_all _ i _ Always L I). destruct (item i lines Always); auto using has_any.
Qed.

(* A line about a bare variable narrows its signs. *)
Fixpoint narrowed s p vs xs := match vs, xs with
  | t :: vs, x :: xs => (if Peq Zeq_bool p x then meet s t else t) :: narrowed s p vs xs
  | _, _ => vs
  end.
Definition learn l vs := match l with Has s p => narrowed s p vs (variables vs) | _ => vs end.
Lemma learn_fits l vs v : holds v l -> fits vs v -> fits (learn l vs) v.
Proof.
  destruct l; try easy. intros H F. cbn [learn]. pose proof (variables_value _ _ F) as V. revert V. generalize (variables vs).
  cbn [holds] in H. revert H. generalize v at 1 2. intros w H.
  induction F; intros [|q qs] V; try discriminate; [constructor|]. injection V as <- V. constructor; [|now apply IHF].
  destruct (Peq Zeq_bool p q) eqn:E; [|easy]. apply has_meet; [|easy]. now rewrite <- (equal_value _ _ _ E).
Qed.

Inductive refutation :=
  | Absurd (e : expression)
  | Assume (s : signs) (e : expression) (within otherwise : refutation)
  | Define (e : expression) (next : refutation)
  | Quotient (e d : expression) (next : refutation)
  | Split (i : N) (next : refutation)
  | Cases (i : N) (first second : refutation)
  | Impossible (i : N)
  | Subdivide (forms : list (N * poly)) (t : tree).
(* A form is a line's polynomial if its newest variable is 1. *)
Definition form vs lines (f : N * poly) :=
  let (s, p) := evident vs lines (Cite (fst f)) in (if same (compose (Pc 1%Z :: variables vs) (snd f)) p then s else any, snd f).
Fixpoint refutes r vs lines :=
  let given l r := refutes r (learn l vs) (l :: lines) in
  match r with
  | Absurd e => let (s, p) := evident vs lines e in apart s Eq && same p zero
  | Assume s e a b => let p := snd (evident vs lines e) in given (Has s p) a && given (Has (others s) p) b
  | Define e r => let (s, p) := evident vs lines e in given (Has s p) r
  | Quotient e d r => let (s, q) := evident vs lines d in
      apart s Eq && refutes r (any :: vs) (Has Eq (minus (mul (shift q) newest) (shift (snd (evident vs lines e)))) :: map shifted lines)
  | Split i r => match item i lines Always with Both a b => refutes r (learn b (learn a vs)) (b :: a :: lines) | _ => false end
  | Cases i r r' => match item i lines Always with Either a b => given a r && given b r' | _ => false end
  | Impossible i => match item i lines Always with Never => true | _ => false end
  | Subdivide forms t => excluded (map (form vs lines) forms) t (Gt :: vs) (variables (Gt :: vs))
  end.
Lemma refutes_sound r : forall vs v lines, fits vs v -> Forall (holds v) lines -> refutes r vs lines = true -> False.
Proof.
  induction r as [e|s e a IHa b IHb|e r IH|e d r IH|i r IH|i a IHa b IHb|i|forms t]; intros vs v lines F L H; cbn [refutes] in H;
    pose proof (fun e => evident_sound vs v lines e F L) as E; try (pose proof (item_all _ i _ Always L I) as Line; destruct (item i lines Always); try discriminate).
  - specialize (E e). destruct (evident vs lines e). apply andb_prop in H as [A Z%(same_value v)]. apply (has_apart _ _ _ A E). rewrite Z. cbn. auto.
  - apply andb_prop in H as [A B]. destruct (has_others s (value v (snd (evident vs lines e)))); [apply (IHa _ v) in A | apply (IHb _ v) in B]; auto using learn_fits.
  - specialize (E e). destruct (evident vs lines e). apply (IH _ v) in H; auto using learn_fits.
  - specialize (E d). destruct (evident vs lines d) as [s q]. apply andb_prop in H as [A H].
    apply (IH _ (value v (snd (evident vs lines e)) / value v q :: v)) in H; [easy | constructor; auto using has_any | constructor].
    + right; left. split; [|easy]. rewrite minus_value, mul_value, !shift_value, newest_value. field. intro Z. apply (has_apart _ _ _ A E). cbn. auto.
    + apply Forall_map. revert L. apply Forall_impl, shifted_holds.
  - destruct Line. apply (IH _ v) in H; auto using learn_fits.
  - apply andb_prop in H as [A B]. destruct Line; [apply (IHa _ v) in A | apply (IHb _ v) in B]; auto using learn_fits.
  - easy.
  - assert (G : fits (Gt :: vs) (1 :: v)) by (constructor; [right; right; split; [lra|]|]; easy).
    apply (excluded_sound _ (1 :: v)) with (v := 1 :: v) in H; auto using variables_value.
    apply Forall_map, Forall_forall. intros [i f] _. unfold form. cbn [fst snd]. specialize (E (Cite i)). destruct (evident vs lines (Cite i)).
    destruct (same _ _) eqn:S; [|apply has_any]. apply (same_value v) in S. rewrite compose_value in S. cbn [map] in S.
    rewrite (variables_value _ _ F) in S. cbn [fst snd]. now rewrite <- S in E.
Qed.

(* A statement, whose meaning is the very formula of the theorem. *)
Inductive term := Num (n : Z) | Var (i : N) | Opp (a : term) | Add (a b : term) | Sub (a b : term) | Mul (a b : term) | Pow (a : term) (k : nat).
Fixpoint number v t := match t with
  | Num n => IZR n | Var i => item i v 0 | Opp a => - number v a | Pow a k => number v a ^ k
  | Add a b => number v a + number v b | Sub a b => number v a - number v b | Mul a b => number v a * number v b
  end.
Fixpoint expanded vs t := match t with
  | Num n => Pc n | Var i => variable vs i | Opp a => minus zero (expanded vs a) | Pow a k => power (expanded vs a) k
  | Add a b => add (expanded vs a) (expanded vs b) | Sub a b => minus (expanded vs a) (expanded vs b) | Mul a b => mul (expanded vs a) (expanded vs b)
  end.
Lemma expanded_value vs v t : fits vs v -> value v (expanded vs t) = number v t.
Proof.
  intro F. induction t; cbn [expanded number]; rewrite ?minus_value, ?add_value, ?mul_value, ?power_value, ?IHt, ?IHt1, ?IHt2; auto using variable_value.
  cbn. ring.
Qed.
Inductive statement := Is (s : signs) (t : term) | And (a b : statement) | Or (a b : statement) | Yes | No.
Definition relation s x := match s with
  | Signs true false false => x < 0 | Signs false true false => x = 0 | Signs false false true => x > 0 | Signs true true true => True
  | Signs false true true => x >= 0 | Signs true false true => x <> 0 | Signs true true false => x <= 0 | Signs false false false => False
  end.
Lemma relation_has s x : relation s x <-> has s x.
Proof. destruct s as [[] [] []]; cbn; (split; [intro; sign_of x | intros [[]|[[]|[]]]; try discriminate; lra]). Qed.
Fixpoint means v f := match f with
  | Is s t => relation s (number v t) | And a b => means v a /\ means v b | Or a b => means v a \/ means v b | Yes => True | No => False
  end.
Fixpoint denied f := match f with
  | Is s t => Is (others s) t | And a b => Or (denied a) (denied b) | Or a b => And (denied a) (denied b) | Yes => No | No => Yes
  end.
Lemma decided v f : means v f \/ means v (denied f).
Proof. induction f; cbn [means denied]; try tauto. rewrite !relation_has. apply has_others. Qed.
Fixpoint posed vs f := match f with
  | Is s t => Has s (expanded vs t) | And a b => Both (posed vs a) (posed vs b) | Or a b => Either (posed vs a) (posed vs b) | Yes => Always | No => Never
  end.
Lemma posed_holds vs v f : fits vs v -> means v f -> holds v (posed vs f).
Proof. intro F. induction f; cbn [means posed holds]; try tauto. now rewrite relation_has, expanded_value. Qed.
Definition proves n r given thesis := let vs := repeat any n in refutes r vs (posed vs (And given (denied thesis)) :: nil).
Lemma proved r given thesis v : proves (length v) r given thesis = true -> means v given -> means v thesis.
Proof.
  intros H G. destruct (decided v thesis); [easy|]. assert (F : fits (repeat any (length v)) v) by (clear; induction v; constructor; auto using has_any).
  apply (refutes_sound _ _ v) in H; [easy..|]. constructor; [|easy]. now apply posed_holds.
Qed.
