import cfslib as cfs

member = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
result = cfs.strength(member, cfs.Load(P=1000), method="dsm")
print(f"Pn = {result.factor:.1f} kN; {result.governs}")
for step in result.steps:
    print(step)
