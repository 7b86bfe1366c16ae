(* Polynomials over Z, in the normal form that the ring tactic uses. *)
Import Ring_polynom.
Definition poly := Pol Z.
Definition add : poly -> poly -> poly := Padd 0%Z Z.add Zeq_bool.
Definition mul : poly -> poly -> poly := Pmul 0%Z 1%Z Z.add Z.mul Zeq_bool.
Definition same (p q : poly) := Peq Zeq_bool (add p (mul q (Pc (-1)%Z))) (Pc 0%Z).

(* A polynomial is written as hexadecimal numerals, which Coq reads much faster than a formula. They are a program for
   a stack: a decimal number n, then a for n, b for -n, c to skip n variables, or d for p * x^n + q. *)
Inductive text := Text (digits : Number.uint).
Definition digits (t : text) := let (d) := t in d.
Declare Scope text_scope.
Bind Scope text_scope with text.
Number Notation text Text digits : text_scope.
Definition top : list poly -> poly := List.hd (Pc 0%Z).
Fixpoint run (d : Hexadecimal.uint) (n : Z) (stack : list poly) : list poly :=
  match d with
  | Hexadecimal.D0 d => run d (10 * n) stack     | Hexadecimal.D1 d => run d (10 * n + 1) stack
  | Hexadecimal.D2 d => run d (10 * n + 2) stack | Hexadecimal.D3 d => run d (10 * n + 3) stack
  | Hexadecimal.D4 d => run d (10 * n + 4) stack | Hexadecimal.D5 d => run d (10 * n + 5) stack
  | Hexadecimal.D6 d => run d (10 * n + 6) stack | Hexadecimal.D7 d => run d (10 * n + 7) stack
  | Hexadecimal.D8 d => run d (10 * n + 8) stack | Hexadecimal.D9 d => run d (10 * n + 9) stack
  | Hexadecimal.Da d => run d 0 (Pc n :: stack)
  | Hexadecimal.Db d => run d 0 (Pc (- n)%Z :: stack)
  | Hexadecimal.Dc d => run d 0 (mkPinj (Z.to_pos n) (top stack) :: List.tl stack)
  | Hexadecimal.Dd d => run d 0 (mkPX 0%Z Zeq_bool (top (List.tl stack)) (Z.to_pos n) (top stack) :: List.tl (List.tl stack))
  | _ => stack
  end.
Definition read (t : text) stack := match t with Text (Number.UIntHexadecimal d) => run d 0 stack | _ => stack end.
