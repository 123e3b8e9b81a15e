\\ Runs a user's gp program, step by step, up to where oeisgen takes over. route.py says what the route means.

oeisgen_precisions = Map();
oeisgen_inlined = [];
oeisgen_written = Map();
oeisgen_is_secure = default(secure);

\\ It has no variable of its own, so a function that it defines captures none.
oeisgen_eval() = eval(oeisgen_code);
oeisgen_value_of(code) = oeisgen_code = code; oeisgen_eval();

oeisgen_is(failure, words) = errname(failure) == "e_USER" && component(failure, 1) === [words];

oeisgen_load() =
{
  export(oeisgen_snap, oeisgen_floor, oeisgen_ceil, oeisgen_say, oeisgen_in_parallel, oeisgen_extra);
  export(oeisgen_write, oeisgen_may_write, oeisgen_echoes, oeisgen_spares, oeisgen_is_secure);
  if (oeisgen_name != "" && !oeisgen_value_of(Str("oeisgen_get = () -> ", oeisgen_name)), return);
  oeisgen_put = iferr(oeisgen_value_of(Str("oeisgen_1 -> ", oeisgen_name, " = oeisgen_1")), E, 0);
  \\ Not by assignment, which would free the stand-in while apply() is still using it.
  if (oeisgen_put, oeisgen_plainly = oeisgen_value_of(Str(
    "(oeisgen_1, oeisgen_2) -> local(", oeisgen_name, " = oeisgen_1); oeisgen_call(oeisgen_1, oeisgen_2)")));
  while (1, iferr(if (oeisgen_is_script, oeisgen_serve(oeisgen_run), oeisgen_run(); oeisgen_end()), E,
    if (!oeisgen_is(E, "oeisgen rewinds"), oeisgen_do(() -> error(E)); return)));
}

oeisgen_run() =
{
  [oeisgen_step, oeisgen_is_over, oeisgen_is_busy, oeisgen_stand_in] = [-2, 0, 0, 0];
  oeisgen_is_armed = oeisgen_defined_at < 0;
  if (oeisgen_extra, default(realprecision, oeisgen_extra));
  iferr(oeisgen_statements(oeisgen_program), E, if (!oeisgen_is(E, "oeisgen ends"), error(E)));
}

oeisgen_statements(statements) =
{
  my(value);
  foreach (statements, statement,
    my([step, code, is_shown] = statement);
    if (step >= 0, oeisgen_at(step), is_shown >= 0, oeisgen_put_stand_in());
    if (is_shown < 0, iferr(oeisgen_value_of(code), E, 0); next);
    value = iferr(oeisgen_value_of(code), E, if (oeisgen_is(E, "oeisgen takes over"), oeisgen_take_over(), error(E)));
    if (is_shown, print(value));
    foreach (oeisgen_inlined, name, oeisgen_value_of(Str("export(", name, ")"))));
  value;
}

oeisgen_at(step) =
{
  if (oeisgen_is_over || oeisgen_is_busy, return);
  oeisgen_is_armed = oeisgen_is_armed || oeisgen_step == oeisgen_defined_at;
  oeisgen_step = step;
  oeisgen_say(Str("at ", step));
  if (step == oeisgen_last, if (oeisgen_is_script, error("oeisgen ends"), oeisgen_end()));
  oeisgen_reports = 0;
  oeisgen_set_mode(if (oeisgen_is_script, "reports", oeisgen_demo == step, "stops", "passes"));
  oeisgen_put_stand_in();
}

oeisgen_set_mode(mode) = oeisgen_mode = mode; export(oeisgen_mode);

\\ Put a stand-in in the function's place. It has as many parameters, since apply() and select() look at that.
oeisgen_put_stand_in() =
{
  if (!oeisgen_is_armed || !oeisgen_put || oeisgen_is_over || oeisgen_is_busy, return);
  my(f = oeisgen_get());
  if (type(f) != "t_CLOSURE" || f === oeisgen_stand_in, return);
  my(head = strsplit(Str(f), "->")[1], names = vector(arity(f), i, Str("oeisgen_", i)));
  if (#strsplit(head, "~") > 1 || #strsplit(head, "[..]") > 1, return);
  oeisgen_real = f;
  oeisgen_stand_in = oeisgen_value_of(Str(
    "my(oeisgen_own = oeisgen_real); (", strjoin([Str(each, "=\"oeisgen\"") | each <- names], ","), ") -> ",
    "my(oeisgen_given = [", strjoin(names, ","), "]); ",
    "while(#oeisgen_given && oeisgen_given[#oeisgen_given] === \"oeisgen\", oeisgen_given = oeisgen_given[^-1]); ",
    "if(iferr(oeisgen_is_main = 1, oeisgen_error, 0), oeisgen_watched, oeisgen_in_parallel)(oeisgen_own, oeisgen_given)"));
  oeisgen_put(oeisgen_stand_in);
}

oeisgen_watched(f, arguments) =
{
  if (oeisgen_is_over || oeisgen_is_busy, return(oeisgen_call(f, arguments)));
  if (oeisgen_mode == "stops", oeisgen_take_over());
  my(value, reports = oeisgen_mode == "reports" && (oeisgen_reports += 1) <= oeisgen_most_reports);
  if (reports, oeisgen_say(Str("calling ", oeisgen_integers(arguments))));
  local(oeisgen_is_busy = 1);
  value = oeisgen_plainly(f, arguments);
  if (reports, oeisgen_called(arguments, value));
  value;
}

\\ An argument may be left out before another, as in f(1,,3).
oeisgen_call(oeisgen_own, oeisgen_given) =
{
  if (![each | each <- oeisgen_given, each === "oeisgen"], return(call(oeisgen_own, oeisgen_given)));
  eval(Str("oeisgen_own(", strjoin(vector(#oeisgen_given, i,
    if (oeisgen_given[i] === "oeisgen", "", Str("oeisgen_given[", i, "]"))), ","), ")"));
}

oeisgen_in_parallel(f, arguments) =
{
  if (oeisgen_mode == "stops", error("oeisgen takes over"), oeisgen_mode == "reports", oeisgen_say("calling []"));
  call(f, arguments);
}

oeisgen_end() =
{
  if (oeisgen_demo >= 0, oeisgen_fault("no-demo", ""); quit);
  oeisgen_take_over();
}

oeisgen_take_over() =
{
  oeisgen_is_over = 1;
  oeisgen_set_mode("passes");
  if (oeisgen_name == "", oeisgen_serve(() -> oeisgen_value_of(oeisgen_value)));
  if (oeisgen_stand_in && oeisgen_get() === oeisgen_stand_in, oeisgen_put(oeisgen_real));
  my(f = oeisgen_get());
  if (type(f) == "t_POL" && Str(f) == oeisgen_name, oeisgen_fault("no-function", ""); quit);
  oeisgen_serve(f);
}

\\ What follows stands in for functions of gp's. rewriting.py says why.

oeisgen_quit() = if (oeisgen_is_over, quit, oeisgen_is_armed || oeisgen_step == oeisgen_defined_at, error("oeisgen ends"));

oeisgen_read(path) =
{
  oeisgen_say(Str("read ", path));
  my(statements = input());
  if (statements === 0, read(path), oeisgen_statements(statements));
}

\\ A precision that the program has saved holds our extra digits already.
oeisgen_raised(value, extra) =
{
  foreach ([default(realprecision), default(realbitprecision)], current, mapput(~oeisgen_precisions, current, 1));
  if (type(value) == "t_STR", value = eval(value));
  if (mapisdefined(oeisgen_precisions, value), value, value + extra);
}

\\ A real number that is within a few last bits of an integer is that integer. If not, a higher precision differs.
oeisgen_snap(x) =
{
  if (type(x) != "t_REAL" || !x, return(x));
  my(off, nearest = round(x, &off));
  if (off < -32 && off < exponent(x) - bitprecision(x) + 8, nearest, x);
}
oeisgen_floor(x) = floor(oeisgen_snap(x));
oeisgen_ceil(x) = ceil(oeisgen_snap(x));

oeisgen_may_write(file) =
{
  if (type(file) == "t_INT", return(file >= 0));
  if (oeisgen_is_secure || (oeisgen_spares && setsearch(["/", "~"], Vec(file)[1])), return(0));
  if (iferr(oeisgen_is_main = 1, E, 0) && !mapisdefined(oeisgen_written, file),
    mapput(~oeisgen_written, file, 1);
    oeisgen_say(Str("write ", strexpand(file)));
    input());
  1;
}
oeisgen_fileopen(path, mode = "r") = if (mode == "r" || oeisgen_may_write(path), fileopen(path, mode), -1);
oeisgen_write(file, text) =
{
  if (oeisgen_echoes, print1(text));
  if (oeisgen_may_write(file), if (type(file) == "t_INT", filewrite1(file, text), write1(file, text)));
}
