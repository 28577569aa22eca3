import cfslib as cfs

member = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(fy=345), length=2400)
load = cfs.Load(P=1000)  # 1 kN, so that factors on it read in kN

print(cfs.critical(member, load).distortional.factor)
result = cfs.strength(member, load, method="dsm")
print(result.factor, result.governs, result.warnings)
for step in result.steps:
    print(step)
