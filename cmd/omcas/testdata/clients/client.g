# GAP as a client. The test defines `port` before this and looks for the last line.
LoadPackage("scscp");; SetInfoLevel(InfoWarning, 0);;
host := "127.0.0.1";;
check := function(what, holds) if holds <> true then Print("FAILED: ", what, "\n"); fi; end;;
call := function(cd, name, args) return EvaluateBySCSCP(name, args, host, port : cd := cd).object; end;;

R := PolynomialRing(Rationals, ["x", "y"]);; x := R.1;; y := R.2;;
membership := function()
  local ideal, f;
  ideal := [x + y, x + 2*y];
  f := EvaluateBySCSCP("extended_in", [[x, y], ideal, [y], 1], host, port : cd := "polygb2").object;
  check("constant cofactors", f[1] * ideal = y);
  ideal := [x^2 + y, x*y];
  f := EvaluateBySCSCP("extended_in", [[x, y], ideal, [y^2, x^3/2 + x*y], 1], host, port).object;
  check("cofactors under the transient name", f[1] * ideal = y^2 and f[2] * ideal = x^3/2 + x*y);
  check("not a member", call("polygb2", "extended_in", [[x, y], ideal, [x + y]]) = false);
end;;
membership();
SetOpenMathDefaultPolynomialRing(R);;
membership();

same := v -> call("scscp_transient_1", "evaluate", [v]) = v;;
check("values", ForAll([[], [1 .. 5], [[1, 2], [3]], -2^70/3, E(4), 0*Z(7), Z(65537)^3, ZmodnZObj(2, 6), [[Z(9), Z(3)]]], same));
m := [[Z(9), Z(3)], [Z(3)^0, Z(81)]];;
check("finite fields", call("linalg1", "determinant", [m]) = DeterminantMat(m));
roots := [E(3), E(6), E(7), E(7)^6 + 1, E(8), E(9)^2 / 3, E(16), E(5) * E(4), Sqrt(5), Sqrt(-7), Sqrt(30) + E(11), EB(13), EC(19), E(45) - E(35)];;
check("cyclotomic numbers", same(roots));
check("their products", ForAll([2 .. Length(roots)], k -> call("arith1", "times", roots{[k - 1, k]}) = roots[k - 1] * roots[k]));
check("their inverses", ForAll(roots, z -> call("arith1", "divide", [1, z + 2]) = 1 / (z + 2)));
check("their conjugates", ForAll(roots, z -> call("complex1", "conjugate", [z]) = ComplexConjugate(z)));
check("their equality", call("relation1", "eq", [E(5), E(5)^2]) = false and call("arith1", "power", [Sqrt(5), 2]) = 5);
table := List(Irr(CharacterTable(PSL(2, 7))), ValuesOfClassFunction) + E(5) * IdentityMat(6);;
check("their matrices", call("linalg1", "determinant", [table]) = DeterminantMat(table));
check("their rank", call("linalg4", "rank", [[[E(7), Sqrt(-7)], [E(7)^2 * Sqrt(-7), -7 * E(7)]]]) = 1);
check("lists as vectors", call("arith1", "times", [[[1, 2], [3, 4]], [1, 1]]) = [3, 7]);
check("basis", call("scscp_transient_1", "groebner", [[x, y], "lex", [x^2 + y, x*y - 1]]) = [y^3 + 1, x + y^2]);
check("factors", call("scscp_transient_1", "factor", [x^2 - y^2]) = [[x - y, 1], [x + y, 1]]);
check("substitution", call("polyalg1", "substitute", [x^2 + y, x, y + 1]) = y^2 + 3*y + 1);

check("ping", PingSCSCPservice(host, port));
check("description", GetServiceDescription(host, port).service_name = "omcas");
check("heads", "extended_in" in GetAllowedHeads(host, port).scscp_transient_1);
check("one head", IsAllowedHead("arith1", "plus", host, port) and not IsAllowedHead("group1", "group", host, port));
check("transient CD", "groebner" in List(GetTransientCD("scscp_transient_1", host, port).CDDefinitions, d -> d.Name));
check("signature", GetSignature("polygb2", "extended_in", host, port).maxarg = 4);
check("nothing", EvaluateBySCSCP("evaluate", [1], host, port : output := "nothing").object = "procedure completed");
check("run time", "info_runtime" in List(EvaluateBySCSCP("evaluate", [1], host, port : debuglevel := 1).attributes, a -> a[1]));

cookie := EvaluateBySCSCP("power", [2, 100], host, port : cd := "arith1", output := "cookie").object;;
check("cookie as an argument", call("arith1", "plus", [cookie, 1]) = 2^100 + 1);
check("retrieve", RetrieveRemoteObject(cookie) = 2^100);
check("unbind", UnbindRemoteObject(cookie));
check("a group is kept as it is", RetrieveRemoteObject(StoreAsRemoteObject(SymmetricGroup(4), host, port)) = SymmetricGroup(4));

stream := InputOutputTCPStream(host, port);; StartSCSCPsession(stream);;
for n in [1 .. 3] do
  check("one session", CompleteProcess(NewProcess("gcd", [6 * n, 4 * n], host, port)).object = 2 * n);
  OMPutProcedureCall(stream, "gcd", rec(object := [6 * n, 4 * n], attributes := [["call_id", String(n)]]));
  SCSCPwait(stream);
  check("several calls on a connection", OMGetObjectWithAttributes(stream).object = 2 * n);
od;
CloseStream(stream);

SwitchSCSCPmodeToBinary();
check("binary", call("arith1", "times", [2^70, -10]) = -10 * 2^70);
check("binary cyclotomic numbers", same(roots));
check("binary list", call("scscp_transient_1", "evaluate", [[1, "a", 2/3, [4, 500000]]]) = [1, "a", 2/3, [4, 500000]]);
membership();
SetOpenMathDefaultPolynomialRing(PolynomialRing(Rationals, [x, y]));;
membership();
SwitchSCSCPmodeToXML();

Print("checked\n");
call("arith1", "divide", [1, 0]);
