(* A vector is read as a complex number. *)
Definition real (r : R) := Point r 0.
Definition integer (n : Z) := real (IZR n).
Definition negative z := Point (- px z) (- py z).
Definition less y z := shift y (negative z).
Definition i := Point 0 1.
Declare Scope complex_scope.
Delimit Scope complex_scope with C.
Local Infix "+" := shift : complex_scope.
Local Infix "*" := rotate : complex_scope.
Local Infix "-" := less : complex_scope.
Local Notation O := (integer 0).
Local Notation One := (integer 1).

Lemma coordinates y z : px y = px z -> py y = py z -> y = z.
Proof. destruct y, z. simpl. congruence. Qed.
Ltac componentwise := intros; apply coordinates; cbv [px py vector shift scale turn rotate mirror dot cross real integer negative less i].
Ltac plainly := componentwise; ring.
Lemma theory : ring_theory O One shift rotate less negative eq.
Proof. constructor; plainly. Qed.
Add Ring complex : theory.
Lemma morphism : ring_morph O One shift rotate less negative eq 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool integer.
Proof.
  constructor; try (componentwise; rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR, ?opp_IZR; ring).
  now intros m n ->%Zeq_bool_eq.
Qed.
Lemma null z : dot z z = 0 -> z = O.
Proof. intro H. apply Rplus_sqr_eq_0 in H. now apply coordinates. Qed.
Lemma integral y z : y <> O -> (y * z)%C = O -> z = O.
Proof.
  intros Y H. assert (E : dot y y * dot z z = dot (y * z)%C (y * z)%C) by (cbv [dot rotate px py]; ring).
  rewrite H in E. destruct (Rmult_integral (dot y y) (dot z z)) as [N%null|N%null]; [|easy..]. rewrite E. cbv [dot integer real px py]. ring.
Qed.
Lemma both y z : y <> O -> z <> O -> (y * z)%C <> O.
Proof. intros Y Z H. now apply integral in H. Qed.
Lemma neither y z : (y * z)%C <> O -> y <> O /\ z <> O.
Proof. intro H. split; intros ->; apply H; ring. Qed.
Lemma cancel c y z : c <> O -> (c * y = c * z)%C -> y = z.
Proof. intros N H. assert (E : (y - z)%C = O) by (apply (integral c _ N); ring [H]). transitivity (y - z + z)%C; [|rewrite E]; ring. Qed.
Lemma real_apart r : r <> 0 -> real r <> O.
Proof. intros N H. now injection H. Qed.

(* A fraction is two lists of factors. A context lists polynomials that are known to be zero, and others known not to
   be. An operation whose hint is wrong gives None, of which nothing follows. *)
Definition fraction := option (list poly * list poly).
Record context := Knowing { zeros : list poly; units : list poly }.
(* The hint for p says: p * multiplier = factors + a sum of multiples of zeros. *)
Record hint := Hint { multiplier : list poly; factors : list poly; multiples : list (nat * poly) }.
Definition no_hint := Hint nil nil nil.
Definition product := fold_right mul (Pc 1%Z).
Definition equal : poly -> poly -> bool := Peq Zeq_bool.
Definition vanishes := existsb (equal (Pc 0%Z)).
Definition is_unit K p := match p with Pc n => negb (Z.eqb n 0) | _ => existsb (equal p) (units K) end.
Definition combination K := fold_right (fun m => add (mul (snd m) (nth (fst m) (zeros K) (Pc 0%Z)))) (Pc 0%Z).
Definition fits K p h :=
  (forallb (is_unit K) (multiplier h) && same (mul p (product (multiplier h))) (add (product (factors h)) (combination K (multiples h))))%bool.
Fixpoint without p l := match l with nil => None | q :: l => if equal p q then Some l else option_map (cons q) (without p l) end.
Fixpoint shared l m := match l with
  | nil => (nil, nil, m)
  | p :: l => match without p m with
    | Some m => let '(c, a, b) := shared l m in (p :: c, a, b)
    | None => let '(c, a, b) := shared l m in (c, p :: a, b) end end.
Definition lowest n d : fraction := let '(_, n, d) := shared n d in Some (n, d).
Definition whole p : fraction := Some (p :: nil, nil).
Definition times (f g : fraction) := match f, g with Some (n, d), Some (m, e) => lowest (n ++ m) (d ++ e) | _, _ => None end.
Definition over K (f g : fraction) := match g with Some (m, e) => if forallb (is_unit K) m then times f (Some (e, m)) else None | _ => None end.
Definition plus K h (f g : fraction) := match f, g with
  | Some (n, d), Some (m, e) =>
    if vanishes n then g else if vanishes m then f else
    let '(c, n, m) := shared n m in let '(_, d', e') := shared d e in
    if fits K (add (product (n ++ e')) (product (m ++ d'))) h then lowest (c ++ factors h) (multiplier h ++ d ++ e') else None
  | _, _ => None end.
Definition renew K h k (f : fraction) := match f with
  | Some (n, d) => if (fits K (product n) h && fits K (product d) k)%bool then lowest (factors h ++ multiplier k) (multiplier h ++ factors k) else None
  | _ => None end.
Definition is_zero (f : fraction) := match f with Some (n, _) => vanishes n | _ => false end.
Definition is_apart K (f : fraction) := match f with Some (n, _) => forallb (is_unit K) n | _ => false end.
Definition with_units l K := Knowing (zeros K) (l ++ units K).
Definition with_zero K (f : fraction) :=
  match f with Some (n, _) => Knowing (zeros K ++ product (filter (fun p => negb (is_unit K p)) n) :: nil) (units K) | _ => K end.
Definition with_numerator K (f : fraction) := match f with Some (n, _) => with_units n K | _ => K end.
Definition with_denominator K (f : fraction) := match f with Some (_, d) => with_units d K | _ => K end.
Definition with_divisor K p q h := if (fits K (mul p q) h && forallb (is_unit K) (factors h))%bool then with_units (p :: nil) K else K.

Section Rules.
Context {v : list point}.
Local Open Scope complex_scope.
Definition value : poly -> point := Pphi O shift rotate integer v.
Definition all := fold_right (fun p z => value p * z) One.
Definition is z (f : fraction) := match f with Some (n, d) => all d <> O /\ z * all d = all n | None => True end.
Definition sound K := Forall (fun p => value p = O) (zeros K) /\ all (units K) <> O.
Let extensional := Eq_ext shift rotate negative.
Let almost := Rth_ARth (Eqsth point) extensional theory.

Lemma add_value p q : value (add p q) = value p + value q.
Proof. exact (Padd_ok (Eqsth point) extensional almost morphism q p v). Qed.
Lemma mul_value p q : value (mul p q) = value p * value q.
Proof. exact (Pmul_ok (Eqsth point) extensional almost morphism p q v). Qed.
Lemma equal_value p q : equal p q = true -> value p = value q.
Proof. intro H. exact (Peq_ok (Eqsth point) extensional morphism _ _ H v). Qed.
Lemma same_value p q : same p q = true -> value p = value q.
Proof.
  intros H%equal_value. rewrite add_value, mul_value in H. change (value p + value q * integer (-1) = O) in H.
  transitivity (value p + value q * integer (-1) + value q); [plainly | rewrite H; ring].
Qed.
Lemma all_cons p l : all (p :: l) = value p * all l.
Proof. reflexivity. Qed.
Lemma all_nil : all nil = One.
Proof. reflexivity. Qed.
Lemma all_app l m : all (l ++ m) = all l * all m.
Proof. induction l; cbn [app]; rewrite ?all_cons, ?IHl, ?all_nil; ring. Qed.
Lemma product_value l : value (product l) = all l.
Proof. induction l; [reflexivity|]. rewrite all_cons, <- IHl. apply mul_value. Qed.
Lemma one_apart : One <> O.
Proof. apply real_apart, R1_neq_R0. Qed.
Lemma member p l : existsb (equal p) l = true -> exists z, all l = value p * z.
Proof.
  induction l; [easy|]. rewrite all_cons. intros [->%equal_value | [z ->]%IHl]%Bool.orb_prop; [exists (all l) | exists (value a * z)]; ring.
Qed.
Lemma vanishes_all l : vanishes l = true -> all l = O.
Proof. intros [z ->]%member. change (O * z = O). ring. Qed.
Lemma unit_value {K} p : sound K -> is_unit K p = true -> value p <> O.
Proof.
  intros [_ U] H. destruct p; [now apply real_apart, not_0_IZR, Z.eqb_neq, Bool.negb_true_iff|..];
    apply member in H as [z E]; rewrite E in U; now apply neither in U.
Qed.
Lemma units_all {K} l : sound K -> forallb (is_unit K) l = true -> all l <> O.
Proof. intro S. induction l; [intros _; exact one_apart|]. intros [A B]%andb_prop. apply both; [exact (unit_value _ S A) | now apply IHl]. Qed.
Lemma fits_value {K} p h : sound K -> fits K p h = true -> all (multiplier h) <> O /\ value p * all (multiplier h) = all (factors h).
Proof.
  intros S [U E%same_value]%andb_prop. split; [exact (units_all _ S U)|]. rewrite mul_value, add_value, !product_value in E.
  enough (Z : forall l, value (combination K l) = O) by (rewrite E, Z; ring).
  induction l as [|[k m] l]; [reflexivity|]. cbn [combination fold_right fst snd]. rewrite add_value, mul_value. fold (combination K l).
  enough (Z : value (nth k (zeros K) (Pc 0%Z)) = O) by (rewrite Z, IHl; ring).
  destruct (nth_in_or_default k (zeros K) (Pc 0%Z)) as [M | ->]; [|reflexivity]. exact (proj1 (Forall_forall _ _) (proj1 S) _ M).
Qed.
Lemma without_all p l : forall m, without p l = Some m -> all l = value p * all m.
Proof.
  induction l; [easy|]. cbn [without]. rewrite all_cons. destruct (equal p a) eqn:E; [intros m [= <-]; now rewrite (equal_value _ _ E)|].
  destruct (without p l); [|easy]. intros m [= <-]. rewrite all_cons, (IHl _ eq_refl). ring.
Qed.
Lemma shared_all l : forall m, let '(c, a, b) := shared l m in all l = all c * all a /\ all m = all c * all b.
Proof.
  induction l as [|p l]; intro m; cbn [shared]; [rewrite all_nil; split; ring|].
  destruct (without p m) as [k|] eqn:W; [rewrite (without_all _ _ _ W); specialize (IHl k); destruct (shared l k) as [[c a] b]
    | specialize (IHl m); destruct (shared l m) as [[c a] b]]; rewrite !all_cons; destruct IHl as [-> ->]; split; ring.
Qed.
Lemma is_lowest z n d : all d <> O -> z * all d = all n -> is z (lowest n d).
Proof.
  unfold lowest. generalize (shared_all n d). destruct (shared n d) as [[c a] b]. intros [-> ->] [N D]%neither E.
  split; [easy|]. apply (cancel _ _ _ N). rewrite <- E. ring.
Qed.

Lemma is_whole p : is (value p) (whole p).
Proof. split; [exact one_apart | rewrite all_cons; ring]. Qed.
Lemma is_equal {y z f} : z = y -> is y f -> is z f.
Proof. now intros ->. Qed.
Lemma is_integer n : is (integer n) (whole (Pc n)).
Proof. exact (is_whole (Pc n)). Qed.
Lemma is_variable k : is (BinList.nth O k v) (whole (mk_X 0%Z 1%Z k)).
Proof. exact (is_equal (mkX_ok (Eqsth point) extensional almost morphism k v) (is_whole _)). Qed.
Lemma is_times {y z f g} : is y f -> is z g -> is (y * z) (times f g).
Proof. destruct f as [[n d]|], g as [[m e]|]; try easy. intros [D F] [E G]. apply is_lowest; rewrite !all_app; [now apply both | rewrite <- F, <- G; ring]. Qed.
Lemma is_over {K x y z f g} : sound K -> (z <> O -> x * z = y) -> is y f -> is z g -> is x (over K f g).
Proof.
  destruct g as [[m e]|]; [|easy]. intros S Q F [E G]. unfold over. destruct (forallb (is_unit K) m) eqn:M; [|easy]. apply (units_all _ S) in M.
  destruct f as [[n d]|]; [|easy]. destruct F as [D F]. apply is_lowest; rewrite !all_app; [now apply both|].
  rewrite <- G in M. apply neither in M as [Z _]. rewrite <- F, <- G, <- (Q Z). ring.
Qed.
Lemma zero_value {z n d} : is z (Some (n, d)) -> all n = O -> z = O.
Proof. intros [D F] N. apply (integral _ _ D). rewrite <- N, <- F. ring. Qed.
Lemma is_plus {K} h {y z f g} : sound K -> is y f -> is z g -> is (y + z) (plus K h f g).
Proof.
  destruct f as [[n d]|], g as [[m e]|]; try easy. intros S F G. unfold plus.
  destruct (vanishes n) eqn:N; [refine (is_equal _ G); rewrite (zero_value F (vanishes_all _ N)); ring|].
  destruct (vanishes m) eqn:M; [refine (is_equal _ F); rewrite (zero_value G (vanishes_all _ M)); ring|].
  generalize (shared_all n m) (shared_all d e). destruct (shared n m) as [[c n'] m'], (shared d e) as [[b d'] e'], F as [D F], G as [E G].
  intros [En Em] [Ed Ee]. destruct (fits _ _ _) eqn:H; [|easy]. apply (fits_value _ _ S) in H as [U H].
  rewrite add_value, !product_value, !all_app in H. rewrite En in F. rewrite Em, Ee in G. rewrite Ee in E. apply neither in E as [_ E].
  apply is_lowest; rewrite !all_app; [auto using both|]. rewrite <- H.
  transitivity ((y * all d * all e' + z * (all b * all e') * all d') * all (multiplier h)); [rewrite Ed | rewrite F, G]; ring.
Qed.
Lemma is_renew {K} h k {z f} : sound K -> is z f -> is z (renew K h k f).
Proof.
  destruct f as [[n d]|]; [|easy]. intros S [D F]. unfold renew. destruct (andb _ _) eqn:H; [|easy].
  apply andb_prop in H as [[U H]%(fits_value _ _ S) [V G]%(fits_value _ _ S)]. rewrite product_value in H, G.
  apply is_lowest; rewrite !all_app, <- G; [auto using both | rewrite <- H, <- F; ring].
Qed.

Lemma nothing_known : sound (Knowing nil nil).
Proof. split; [constructor | exact one_apart]. Qed.
Lemma learn_units {K} l : sound K -> all l <> O -> sound (with_units l K).
Proof. intros [Z U] L. split; [easy|]. cbn [with_units units]. rewrite all_app. now apply both. Qed.
Lemma learn_numerator {K z f} : sound K -> is z f -> z <> O -> sound (with_numerator K f).
Proof. destruct f as [[n d]|]; [|easy]. intros S [D F] Z. apply learn_units; [easy|]. rewrite <- F. now apply both. Qed.
Lemma learn_denominator {K z f} : sound K -> is z f -> sound (with_denominator K f).
Proof. destruct f as [[n d]|]; [|easy]. intros S [D F]. now apply learn_units. Qed.
Lemma learn_divisor {K} (S : sound K) p q h : sound (with_divisor K p q h).
Proof.
  unfold with_divisor. destruct (andb _ _) eqn:H; [|easy]. apply andb_prop in H as [[_ H]%(fits_value _ _ S) U%(units_all _ S)].
  apply learn_units; [easy|]. rewrite <- H, mul_value in U. apply neither in U as [[U _]%neither _]. exact (both _ _ U one_apart).
Qed.
Lemma learn_zero {K z f} : sound K -> is z f -> z = O -> sound (with_zero K f).
Proof.
  destruct f as [[n d]|]; [|easy]. intros S [_ F] ->. split; [|apply S]. apply Forall_app. split; [apply S|]. constructor; [|constructor].
  rewrite product_value. apply (integral _ _ one_apart). assert (Z : One * all n = O) by (rewrite <- F; ring). clear F. revert Z. generalize One.
  induction n as [|p n]; [easy|]. intros c H. cbn [filter]. rewrite all_cons in H. destruct (is_unit K p) eqn:U; cbn [negb].
  - apply IHn, (integral _ _ (unit_value _ S U)). rewrite <- H. ring.
  - rewrite all_cons, <- (IHn (c * value p)); [|rewrite <- H]; ring.
Qed.
Lemma zero {z f} : is z f -> is_zero f = true -> z = O.
Proof. destruct f as [[n d]|]; [|easy]. intros F V. exact (zero_value F (vanishes_all _ V)). Qed.
Lemma apart {K z f} : sound K -> is z f -> is_apart K f = true -> z <> O.
Proof. destruct f as [[n d]|]; [|easy]. intros S [_ F] U%(units_all _ S). rewrite <- F in U. now apply neither in U. Qed.
End Rules.
Arguments is : clear implicits.
Arguments sound : clear implicits.
Arguments value : clear implicits.

(* The operations of the plane, in complex numbers. Each lemma about a vector gives it and its mirror image. *)
Local Open Scope complex_scope.
Notation minus_one := (integer (-1)).
Definition pair_is z y y' := z = y /\ mirror z = y'.
Ltac paired := split; plainly.
Lemma origin_is o : pair_is (vector o o) O O. Proof. paired. Qed.
Lemma vector_is o p q : pair_is (vector p q) (vector o q + minus_one * vector o p) (mirror (vector o q) + minus_one * mirror (vector o p)). Proof. paired. Qed.
Lemma moved_is o p v : pair_is (vector o (shift p v)) (vector o p + v) (mirror (vector o p) + mirror v). Proof. paired. Qed.
Lemma shift_is u v : pair_is (shift u v) (u + v) (mirror u + mirror v). Proof. paired. Qed.
Lemma scale_is k v : pair_is (scale k v) (real k * v) (real k * mirror v). Proof. paired. Qed.
Lemma turn_is v : pair_is (turn v) (i * v) (minus_one * i * mirror v). Proof. paired. Qed.
Lemma rotate_is a v : pair_is (rotate a v) (a * v) (mirror a * mirror v). Proof. paired. Qed.
Lemma mirror_is v : pair_is (mirror v) (mirror v) v. Proof. paired. Qed.
Lemma dot_is u v : integer 2 <> O -> real (dot u v) * integer 2 = mirror u * v + u * mirror v. Proof. plainly. Qed.
Lemma cross_is u v : integer 2 * i <> O -> real (cross u v) * (integer 2 * i) = mirror u * v + minus_one * (u * mirror v). Proof. plainly. Qed.
Lemma norm_is v : real (dot v v) = v * mirror v. Proof. plainly. Qed.
Lemma i_is : i * i + One = O. Proof. plainly. Qed.
Lemma plus_is a b : real (a + b)%R = real a + real b. Proof. plainly. Qed.
Lemma minus_is a b : real (a - b)%R = real a + minus_one * real b. Proof. plainly. Qed.
Lemma times_is a b : real (a * b)%R = real a * real b. Proof. plainly. Qed.
Lemma divide_is a b : real b <> O -> real (a / b) * real b = real a.
Proof. intro N. componentwise; field; intros ->; now apply N. Qed.
Lemma size_squared v : real (Rsqr (size v)) = real (dot v v).
Proof. f_equal. apply Rsqr_sqrt. unfold dot. nra. Qed.
Lemma times_squared a b : real (Rsqr (a * b)%R) = real (Rsqr a * Rsqr b)%R.
Proof. f_equal. apply Rsqr_mult. Qed.
Lemma divide_squared a b : real (Rsqr (a / b)) = real (Rsqr a / Rsqr b).
Proof. f_equal. apply Rsqr_div'. Qed.
Lemma size_is v : real (size v) * real (size v) + minus_one * real (dot v v) = O.
Proof. rewrite <- size_squared. unfold Rsqr. plainly. Qed.
Lemma radians_mirrored t : radians t <> O -> mirror (radians t) * radians t = One.
Proof. generalize (sin2_cos2 t). unfold Rsqr, radians. componentwise; lra. Qed.
Lemma half_is : pair_is (radians (PI / 2)) i (minus_one * i).
Proof. unfold radians. rewrite cos_PI2, sin_PI2. paired. Qed.
Lemma third_is : let w := radians (PI / 3) in w * w + minus_one * w + One = O.
Proof. generalize (sin2_cos2 (PI / 3)). unfold Rsqr, radians. rewrite cos_PI3. componentwise; lra. Qed.
Lemma quarter_is : let w := radians (PI / 4) in w * w + minus_one * i = O.
Proof. generalize (sin2_cos2 (PI / 4)). unfold Rsqr, radians. rewrite cos_PI4, sin_PI4. componentwise; lra. Qed.
Lemma sixth_is : let w := radians (PI / 6) in w * w + minus_one * i * w + minus_one = O.
Proof. generalize (sin2_cos2 (PI / 6)). unfold Rsqr, radians. rewrite sin_PI6. componentwise; lra. Qed.

(* Statements, as numbers that are zero or are not. *)
Local Close Scope complex_scope.
Lemma reals_equal a b : a = b <-> real (a - b) = O.
Proof. split; [intros ->; plainly | intros [= H]; lra]. Qed.
Lemma points_equal p q : p = q <-> vector p q = O.
Proof. split; [intros ->; plainly | intros [= X Y]; apply coordinates; lra]. Qed.
Lemma lengths_equal {a b} : 0 <= a -> 0 <= b -> a = b <-> real (Rsqr a - Rsqr b) = O.
Proof. intros A B. rewrite <- reals_equal. split; [now intros -> | now apply Rsqr_inj]. Qed.
Lemma size_sign v : 0 <= size v.
Proof. apply sqrt_pos. Qed.
Lemma divide_sign a b : 0 <= a -> 0 <= b -> 0 <= a / b.
Proof. intros A [B | <-]; [now apply Rle_mult_inv_pos | unfold Rdiv; rewrite Rinv_0; lra]. Qed.
Lemma denied {A B : Prop} : A <-> B -> ~ A -> ~ B.
Proof. tauto. Qed.
Lemma refuted {A B : Prop} : A <-> B -> ~ B -> ~ A.
Proof. tauto. Qed.
Lemma mirror_apart {z} : z <> O -> mirror z <> O.
Proof. intros N [= X Y]. apply N, coordinates; simpl; lra. Qed.
Lemma cross_apart u v : cross u v <> 0 -> u <> O /\ v <> O.
Proof. intro N. split; intros ->; apply N; unfold cross; simpl; ring. Qed.
Lemma dot_apart u v : dot u v <> 0 -> u <> O /\ v <> O.
Proof. intro N. split; intros ->; apply N; unfold dot; simpl; ring. Qed.
Lemma third_side p q r : cross (vector p q) (vector p r) <> 0 -> vector q r <> O.
Proof. intros N <-%points_equal. apply N. unfold cross. ring. Qed.
Lemma sizes_equal u v : real (dot u u - dot v v) = O -> real (size u) = real (size v).
Proof. intros E%reals_equal. unfold size. now rewrite E. Qed.
Lemma lines_meet a u b v p : cross u v <> 0 -> cross u (vector a p) = 0 -> cross v (vector b p) = 0 ->
  p = shift a (scale (cross (vector a b) v / cross u v) u).
Proof.
  intros N A B. assert (E : forall x y, x * cross u v = y * cross u v -> x = y) by (intros x y H; now apply Rmult_eq_reg_r in H).
  apply coordinates; apply E; unfold shift, scale; cbn [px py].
  - transitivity (px a * cross u v + cross (vector a b) v * px u + px u * cross v (vector b p) * -1 + px v * cross u (vector a p));
      [unfold cross; simpl; ring | rewrite A, B; now field].
  - transitivity (py a * cross u v + cross (vector a b) v * py u + py u * cross v (vector b p) * -1 + py v * cross u (vector a p));
      [unfold cross; simpl; ring | rewrite A, B; now field].
Qed.
Lemma located o {p q} : p = q -> pair_is (vector o p) (vector o q) (mirror (vector o q)).
Proof. now intros ->. Qed.
