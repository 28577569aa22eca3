import cfslib as cfs

beam = cfs.Member(cfs.ehs(D=270, B=120, t=2.5), cfs.Steel(fy=388, E=208_000, fu=433), length=2000)
cfs.strength(beam, cfs.Load(Mx=1e6), "chen-csm").factor  # 43.0, so 43.0 kN·m

tube = cfs.Member(cfs.chs(D=89, t=2.94), cfs.Steel(fy=1053, E=209_000), length=1655)
cfs.strength(tube, cfs.Load.eccentric(1e3, ey=21.7), "aisc360").factor  # 240, so 240 kN
