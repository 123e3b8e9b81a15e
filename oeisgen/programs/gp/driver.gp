\\ Makes the calls that oeisgen asks for. children/session.py describes what it is asked, and how it replies.
\\ Every name that eval() can see has the prefix oeisgen_, so that it hides none of the program's.

oeisgen_unsent = List();
oeisgen_sent = 0;
oeisgen_later = 0;
oeisgen_searches = Map();

oeisgen_say(reply) = print1(Str(strchr(30), reply, "\n"));

\\ Send what is finished, since the next call may never return. Give the time for doing so again.
oeisgen_flush(calls = #oeisgen_unsent) =
{
  if (calls || #oeisgen_unsent, oeisgen_say(Str("calls ", calls, " ", Vec(oeisgen_unsent))));
  oeisgen_sent += #oeisgen_unsent;
  oeisgen_unsent = List();
  if (oeisgen_sent > oeisgen_singly, getwalltime(), 0);
}

oeisgen_fault(kind, message) = oeisgen_say(Str("fault ", kind, " ", oeisgen_later, " ", message));

oeisgen_do(oeisgen_work) =
{
  oeisgen_calls = 0;  \\ so many calls have given the unsent terms
  iferr(oeisgen_work(), oeisgen_error,
    oeisgen_flush(oeisgen_calls);
    my(kind = errname(oeisgen_error));
    oeisgen_fault(kind, if (kind == "e_NOTFUNC", component(oeisgen_error, 1), oeisgen_error)));
}

oeisgen_done() =
{
  my(status = iferr(readstr("/proc/self/status"), E, []), peak = [each | each <- status, #strsplit(each, "VmHWM") > 1]);
  oeisgen_say(Str("done ", concat(concat(["0"], [c | each <- peak; c <- Vec(each), lex(c, "0") >= 0 && lex(c, "9") <= 0]))));
}

oeisgen_serve(f) =
{
  oeisgen_f = f;
  oeisgen_say(oeisgen_ready);
  oeisgen_rewinds = 0;
  until (oeisgen_rewinds, input());
  error("oeisgen rewinds");
}

\\ The shadow of a function that searches gives [;] where the function itself finds nothing, and gives 0.
oeisgen_shadow(f) = my(shadow); if (type(f) == "t_CLOSURE" && mapisdefined(oeisgen_searches, f, &shadow), shadow, f);

\\ A comprehension is much quicker than a loop of listput(). Once its time is up, it passes over the other calls.
oeisgen_terms(count, first, step) =
{
  my(size = 1, n = first[1], f = oeisgen_shadow(oeisgen_f));
  if (#first > 1, my(T = f); n = 0; f = i -> T(first[1] + i * step[1], first[2] + i * step[2]));
  while (count,
    my(due = getwalltime() + 10, wanted = [n .. n + min(size, count) - 1], values);
    values = iferr([f(k) | k <- wanted, getwalltime() <= due || (due = 0)], E, oeisgen_locate(f, wanted); error(E));
    if (#values, oeisgen_say(Str("calls ", #values, " ", values)));
    oeisgen_sent += #values;
    n += #values;
    count -= #values;
    if (oeisgen_sent > oeisgen_singly, size = min(2 * #values + 1, 1000)));
}

\\ Find which call of a batch has failed. These values are not sent, since a function with state would give others.
oeisgen_locate(f, wanted) = if (#wanted > 1, for (i = 1, #wanted, iferr(f(wanted[i]), E, oeisgen_later = i - 1; return)));

\\ Twice a second it tells how far it has got, even with no hit.
oeisgen_passing(count, first, step) =
{
  my(due = 0, latest = getwalltime() + 500, f = oeisgen_f, told = first[1], stop = told + count);
  my(k = if (step[1], told + step[2], nextprime(told)));
  while (k < stop,
    oeisgen_calls = k - told;
    if (f(k), listput(oeisgen_unsent, k); latest = due);
    if (getwalltime() > latest, due = oeisgen_flush(k + 1 - told); told = k + 1; latest = getwalltime() + 500);
    k = if (step[1], k + step[1], nextprime(k + 1)));
  oeisgen_flush(stop - told);
}

oeisgen_is_list(value) = my(t = type(value)); t == "t_VEC" || t == "t_COL" || t == "t_VECSMALL" || t == "t_LIST";

oeisgen_keep(value) = if (oeisgen_is_list(value), foreach (Vec(value), each, oeisgen_keep(each)), listput(oeisgen_unsent, value));

oeisgen_rows(count, first, step) =
{
  for (n = first[1], first[1] + count - 1,
    my(row = oeisgen_shadow(oeisgen_f)(n));
    if (!oeisgen_is_list(row) && Str(row) != "[;]", error("the row is a ", type(row), ", not a list"));
    oeisgen_keep(row);
    oeisgen_flush(1));
}

oeisgen_result(arguments) = if (type(oeisgen_f) == "t_CLOSURE", call(oeisgen_f, arguments), oeisgen_f);

oeisgen_listed(arguments) =
{
  my(value = oeisgen_result(arguments));
  if (oeisgen_is_list(value), oeisgen_keep(value); oeisgen_flush(),
    !(value === 0), oeisgen_fault("no-list", Str("the program gave a ", type(value), ", not a list")); return);
  oeisgen_done();
}

\\ Up to so many digits, the first at the place 10^(offset-1). A value gives no more than its own precision.
oeisgen_digits(oeisgen_count, oeisgen_offset) =
{
  my(value = simplify(oeisgen_result([])), count = oeisgen_count, found);
  if (type(value) == "t_COMPLEX" && abs(imag(value)) < 10^(oeisgen_offset - count), value = real(value));
  if (type(value) == "t_QUAD", value *= 1.);
  if (type(value) != "t_REAL" && type(value) != "t_FRAC", error("the program gave a ", type(value), ", not a real number"));
  if (type(value) == "t_REAL", count = max(min(count, precision(value) - 2), 0));
  found = digits(floor(abs(value) * 10^(count - oeisgen_offset)));
  if (#found > count, error("the constant has more than ", oeisgen_offset, " digits before the point, which the offset counts"));
  oeisgen_keep([vector(count - #found), found]);
  oeisgen_flush();
  oeisgen_done();
}

oeisgen_script() = oeisgen_result([]); oeisgen_done();

oeisgen_report(calls) =
{
  foreach (calls, arguments, oeisgen_called(arguments, iferr(oeisgen_result(arguments), E, E)));
  oeisgen_done();
}

oeisgen_integers(arguments) = [if (type(each) == "t_INT", each, oo) | each <- arguments];

oeisgen_called(arguments, value) =
{
  my(shown = if (type(value) == "t_ERROR", "error", sizebyte(value) > 10^5, "", Str([value])));
  oeisgen_say(Str("called ", oeisgen_integers(arguments), " ", shown));
}
