(* Runs a program's statements, and gives its list. children/session.py describes the replies.
   This is plain Wolfram Language, for any interpreter. Every name is in a context that the program does not see. *)

Quiet[SetOptions[$Output, PageWidth -> Infinity]];

oeisgen`say[oeisgen`reply_] := Print["@oeisgen " <> oeisgen`reply];

oeisgen`fail[oeisgen`why_] := (oeisgen`say["fault error " <> oeisgen`why]; Exit[]);

oeisgen`shown[oeisgen`x_] := With[{oeisgen`text = StringReplace[ToString[oeisgen`x, InputForm], "\n" -> " "]},
  If[StringLength[oeisgen`text] > 60, StringTake[oeisgen`text, 60] <> "...", oeisgen`text]];

(* Quiet, as a message would come out among the terms. *)
oeisgen`run[oeisgen`place_, oeisgen`code_] := (
  oeisgen`say["at " <> ToString[oeisgen`place]];
  If[!Quiet[SyntaxQ[oeisgen`code]], oeisgen`fail["the statement that begins here has a syntax error"]];
  oeisgen`value[oeisgen`place] = CheckAbort[Quiet[ToExpression[oeisgen`code]], oeisgen`fail["the program aborted"]];);

oeisgen`isLayout[oeisgen`x_] := MemberQ[{TableForm, MatrixForm, Column, ColumnForm, Grid, Short, InputForm}, Head[oeisgen`x]];

oeisgen`bare[oeisgen`x_] := Which[
  oeisgen`isLayout[oeisgen`x], oeisgen`bare[First[oeisgen`x]],
  ListQ[oeisgen`x] && !VectorQ[oeisgen`x, IntegerQ], Map[oeisgen`bare, oeisgen`x],
  True, oeisgen`x];

(* A count, a check or a plot may follow the list. Anything else may be a list that failed, and is not passed over. *)
oeisgen`isAside[oeisgen`x_] := NumberQ[oeisgen`x] || StringQ[oeisgen`x] ||
  MemberQ[{Null, True, False}, oeisgen`x] || MemberQ[{Graphics, Graphics3D, Legended}, Head[oeisgen`x]];

(* The list of the first of these statements that has one. *)
oeisgen`give[oeisgen`places_] := (
  oeisgen`meant = First[Join[Select[oeisgen`places, !oeisgen`isAside[oeisgen`bare[oeisgen`value[#]]] &], oeisgen`places]];
  oeisgen`list = oeisgen`bare[oeisgen`value[oeisgen`meant]];
  oeisgen`say["at " <> ToString[oeisgen`meant]];
  If[!ListQ[oeisgen`list], oeisgen`fail["the program gave " <> oeisgen`shown[oeisgen`list] <> ", not a list"]];
  (* RealDigits gives an exponent after the digits, and that is no term. *)
  If[oeisgen`hasDigits && MatchQ[oeisgen`list, {{_, _, __}, _Integer}], oeisgen`list = First[oeisgen`list]];
  oeisgen`list = Flatten[oeisgen`list];
  oeisgen`count = Position[Append[Map[IntegerQ, oeisgen`list], False], False][[1, 1]] - 1;
  oeisgen`say["calls " <> ToString[oeisgen`count] <> " " <> ToString[Take[oeisgen`list, oeisgen`count], InputForm]];
  If[oeisgen`count < Length[oeisgen`list],
    oeisgen`fail["the program gave " <> oeisgen`shown[oeisgen`list[[oeisgen`count + 1]]] <> ", not an exact integer"]]);

oeisgen`finish[] := With[{oeisgen`bytes = MaxMemoryUsed[]},
  oeisgen`say["done " <> ToString[If[IntegerQ[oeisgen`bytes], Quotient[oeisgen`bytes, 1024], 0]]]];

(* The program calls these four in place of the built-in ones. *)
oeisgen`myPrint[oeisgen`all___] := Apply[Print, Map[oeisgen`bare, {oeisgen`all}]];
oeisgen`myExport[oeisgen`file_, oeisgen`rest___] := Export[oeisgen`inside[oeisgen`file], oeisgen`rest];
oeisgen`myOpenWrite[oeisgen`all___] := Apply[OpenWrite, Map[oeisgen`inside, {oeisgen`all}]];
oeisgen`myOpenAppend[oeisgen`all___] := Apply[OpenAppend, Map[oeisgen`inside, {oeisgen`all}]];

(* No scratch copy shields a path that leads out of it, and a b-file there may have cost the user days. *)
oeisgen`inside[oeisgen`x_] := If[
  StringQ[oeisgen`x] && StringMatchQ[oeisgen`x, RegularExpression["(/|~|\\.\\./).*"]], FileNameTake[oeisgen`x], oeisgen`x];
