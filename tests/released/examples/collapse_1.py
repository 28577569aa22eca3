import cfslib as cfs

section = cfs.lipped_channel(depth=200, width=75, lip=20, t=1.9, r=3)
column = cfs.Member(section, cfs.Steel(fy=350), length=600, ends="fixed")
test = cfs.simulate(column, cfs.Load(P=1000))
print(test.factor, test.warnings)  # 158.8, in kN
