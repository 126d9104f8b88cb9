# Prints the nanoseconds that GUAVA takes for the pattern of a 512-run design.
# bench.sh defines generators and expected before this.
LoadPackage("guava", false);;
columns := Concatenation(List([0..8], i -> 2^i), generators);;
rows := List([0..8], i -> List(columns, c -> (QuoInt(c, 2^i) mod 2) * Z(2)));;
pattern := function()
  local n, weights, used;
  n := Length(columns);
  weights := WeightDistribution(GeneratorMatCode(rows, GF(2)));
  used := Filtered([0..n], w -> weights[w + 1] > 0);
  return List([1..n], j -> Sum(used, w -> weights[w + 1] * Krawtchouk(j, w, n, 2)) / 512);
end;;
if pattern() <> expected then Error("GUAVA and minab disagree"); fi;
start := NanosecondsSinceEpoch();;
for i in [1..50] do pattern(); od;
Print(QuoInt(NanosecondsSinceEpoch() - start, 50), "\n");
