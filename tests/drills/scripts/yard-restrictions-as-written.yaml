title: Kilometres, speeds and directions as an engineer's message gives them
layout: ../../../railops/drills/sample/layout.yaml
steps:
  - {station: GT, action: impose_restriction, with: BN, speed: 30, reason: Deep screening, advised_by: SSE/P.Way, from_km: 264/4-6}
  - {station: GT, action: impose_restriction, with: BN, speed: 30, reason: Deep screening, advised_by: SSE/P.Way, from_km: Km 264/14, to_km: 265/2}
  - {station: GT, action: impose_restriction, with: BN, speed: 30 kmph, reason: Deep screening, advised_by: SSE/P.Way, from_km: 264/14A, direction: DN}
  - {station: GT, action: impose_restriction, with: BN, speed: 75/50, reason: Deep screening, advised_by: SSE/P.Way, from_km: 266/1}
  - {station: GT, action: impose_restriction, with: BN, speed: stop dead, reason: Deep screening, advised_by: SSE/P.Way, from_km: 267/3}
