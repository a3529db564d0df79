"""The trapezoidal flat-top kernel and its derivatives, and a kernel estimate corrected with it.

Generated from expansions/catalogue/flat_top.py by `make generate`. Do not edit.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def _floats(*values: ArrayLike) -> list[Array]:
    """Floats, so that integers cannot overflow; scalars stay scalars, so that they cost nothing."""
    return [np.asarray(value, dtype=np.float64)[()] for value in values]


def kernel_bias(h: ArrayLike, moment: ArrayLike, curvature: ArrayLike) -> Array:
    """A second-order kernel's leading bias.

    curvature*h**2*moment/2
    """
    h, moment, curvature = _floats(h, moment, curvature)
    return curvature / 2 * moment * (h * h)


def corrected_kernel(
    kernel: ArrayLike,
    pilot: ArrayLike,
    ratio: ArrayLike,
    moment: ArrayLike,
) -> Array:
    """From K(u) and L''(ratio u).

    kernel - moment*pilot*ratio**3/2
    """
    kernel, pilot, ratio, moment = _floats(kernel, pilot, ratio, moment)
    return kernel - moment / 2 * (ratio * ratio * ratio) * pilot


def corrected_roughness(
    ratio: ArrayLike,
    moment: ArrayLike,
    roughness: ArrayLike,
    overlap: ArrayLike,
    pilot_roughness: ArrayLike,
) -> Array:
    """The integral of its square; overlap is that of K(u) L''(ratio u).

    moment**2*pilot_roughness*ratio**5/4 - moment*overlap*ratio**3 + roughness
    """
    ratio, moment, roughness, overlap = _floats(ratio, moment, roughness, overlap)
    (pilot_roughness,) = _floats(pilot_roughness)
    shared0 = ratio * ratio
    t0 = pilot_roughness / 4 * (moment * moment) * shared0 - overlap * moment
    return roughness + shared0 * ratio * t0


def derivative_0(u: ArrayLike) -> Array:
    """Derivative 0 of the kernel.

    -2*cos(u)**2/(pi*u**2) + cos(u)/(pi*u**2) + 1/(pi*u**2)
    """
    (u,) = _floats(u)
    shared0 = np.cos(u)
    t0 = 0.3183098861837907 + shared0 * (0.3183098861837907 - 0.6366197723675814 * shared0)
    return t0 / (u * u)


def derivative_0_series(u: ArrayLike) -> Array:
    """The same, near 0.

    5726623061*u**32/(98410933013201380282539536547840000000*pi) -
    16843009*u**30/(1031885635034092275165560832000000*pi) +
    1549411*u**28/(382760259469251166863360000000*pi) -
    17895697*u**26/(20325889640780924033433600000*pi) +
    22369621*u**24/(134430487042201878528000000*pi) - 241*u**22/(8912567718641664000*pi) +
    1398101*u**20/(374666909259202560000*pi) - 1271*u**18/(2948972131123200*pi) +
    1387*u**16/(33874993152000*pi) - 4369*u**14/(1394852659200*pi) + 5461*u**12/(29059430400*pi) -
    13*u**10/(1520640*pi) + 341*u**8/(1209600*pi) - 17*u**6/(2688*pi) + 7*u**4/(80*pi) - 5*u**2/(8*pi)
    + 3/(2*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (1.8522746192436314e-29 * shared0 - 5.1956303060711095e-27)
    t0 = shared0 * (shared0 * (1.288516315005617e-24 + t0) - 2.8025229773070577e-22)
    t0 = shared0 * (shared0 * (5.296768367914339e-20 + t0) - 8.607248213086799e-18)
    t0 = shared0 * (shared0 * (1.1878000410107291e-15 + t0) - 1.371908066101341e-13)
    t0 = shared0 * (shared0 * (1.3033089339852797e-11 + t0) - 9.970199243370961e-10)
    t0 = shared0 * (shared0 * (5.981845702143153e-08 + t0) - 2.7212413986145825e-06)
    t0 = shared0 * (shared0 * (8.973517790068834e-05 + t0) - 0.0020131205599421284)
    t0 = shared0 * (shared0 * (0.027852115041081683 + t0) - 0.19894367886486916)
    return 0.477464829275686 + t0


def derivative_1(u: ArrayLike) -> Array:
    """Derivative 1 of the kernel.

    (4*sin(u)/(pi*u**2) - 2/(pi*u**3))*cos(u) - sin(u)/(pi*u**2) + 4*cos(u)**2/(pi*u**3) - 2/(pi*u**3)
    """
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = np.sin(u)
    shared2 = u * u
    t0 = (1.2732395447351628 * (shared0 * shared0) - 0.6366197723675814) / u
    t1 = shared0 * ((1.2732395447351628 * shared1 - 0.6366197723675814 / u) / shared2)
    return t1 + (t0 - 0.3183098861837907 * shared1) / shared2


def derivative_1_series(u: ArrayLike) -> Array:
    """The same, near 0.

    -294409*u**33/(46873509413289535738289848320000000*pi) +
    5726623061*u**31/(3075341656662543133829360517120000000*pi) -
    16843009*u**29/(34396187834469742505518694400000*pi) +
    1549411*u**27/(13670009266758970245120000000*pi) - 17895697*u**25/(781764986183881693593600000*pi)
    + 22369621*u**23/(5601270293425078272000000*pi) - 241*u**21/(405116714483712000*pi) +
    1398101*u**19/(18733345462960128000*pi) - 1271*u**17/(163831785062400*pi) +
    1387*u**15/(2117187072000*pi) - 4369*u**13/(99632332800*pi) + 5461*u**11/(2421619200*pi) -
    13*u**9/(152064*pi) + 341*u**7/(151200*pi) - 17*u**5/(448*pi) + 7*u**3/(20*pi) - 5*u/(4*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (5.92727878157962e-28 - 1.9992805414931045e-30 * shared0)
    t0 = shared0 * (3.6078456820157273e-23 + shared0 * (t0 - 1.5586890918213327e-25))
    t0 = shared0 * (1.2712244082994415e-18 + shared0 * (t0 - 7.286559740998351e-21))
    t0 = shared0 * (2.375600082021458e-14 + shared0 * (t0 - 1.8935946068790957e-16))
    t0 = shared0 * (2.0852942943764475e-10 + shared0 * (t0 - 2.469434518982414e-12))
    t0 = shared0 * (7.178214842571784e-07 + shared0 * (t0 - 1.3958278940719347e-08))
    t0 = shared0 * (0.0007178814232055067 + shared0 * (t0 - 2.7212413986145826e-05))
    t0 = shared0 * (0.11140846016432673 + shared0 * (t0 - 0.01207872335965277))
    return u * (t0 - 0.3978873577297383)


def derivative_2(u: ArrayLike) -> Array:
    """Derivative 2 of the kernel.

    (4/(pi*u**2) - 12/(pi*u**4))*cos(u)**2 + (-1/(pi*u**2) - 16*sin(u)/(pi*u**3) + 6/(pi*u**4))*cos(u)
    - 4*sin(u)**2/(pi*u**2) + 4*sin(u)/(pi*u**3) + 6/(pi*u**4)
    """
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = 1.909859317102744 / u
    shared2 = np.sin(u)
    shared3 = u * u
    t0 = ((shared1 - 5.092958178940651 * shared2) / u - 0.3183098861837907) / shared3
    t1 = shared0 * shared0 * ((1.2732395447351628 - 3.819718634205488 / shared3) / shared3)
    t2 = (1.2732395447351628 * shared2 + shared1) / u
    return shared0 * t0 + t1 + (t2 - 1.2732395447351628 * (shared2 * shared2)) / shared3


def derivative_2_series(u: ArrayLike) -> Array:
    """The same, near 0.

    -294409*u**32/(1420409376160288961766359040000000*pi) +
    5726623061*u**30/(99204569569759455929979371520000000*pi) -
    16843009*u**28/(1186075442567922155362713600000*pi) +
    1549411*u**26/(506296639509591490560000000*pi) - 17895697*u**24/(31270599447355267743744000*pi) +
    22369621*u**22/(243533491018481664000000*pi) - 241*u**20/(19291272118272000*pi) +
    1398101*u**18/(985965550682112000*pi) - 1271*u**16/(9637163827200*pi) +
    1387*u**14/(141145804800*pi) - 4369*u**12/(7664025600*pi) + 5461*u**10/(220147200*pi) -
    13*u**8/(16896*pi) + 341*u**6/(21600*pi) - 85*u**4/(448*pi) + 21*u**2/(20*pi) - 5/(4*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (1.8374564222896822e-26 - 6.597625786927245e-29 * shared0)
    t0 = shared0 * (9.741183341442463e-22 + shared0 * (t0 - 4.520198366281865e-24))
    t0 = shared0 * (2.923816139088715e-17 + shared0 * (t0 - 1.8216399352495877e-19))
    t0 = shared0 * (4.513640155840771e-13 + shared0 * (t0 - 3.976548674446101e-15))
    t0 = shared0 * (3.127941441564671e-09 + shared0 * (t0 - 4.198038682270103e-11))
    t0 = shared0 * (7.896036326828962e-06 + shared0 * (t0 - 1.814576262293515e-07))
    t0 = shared0 * (0.005025169962438548 + shared0 * (t0 - 0.00024491172587531244))
    t0 = shared0 * (0.33422538049298023 + shared0 * (t0 - 0.060393616798263855))
    return t0 - 0.3978873577297383


def derivative_3(u: ArrayLike) -> Array:
    """Derivative 3 of the kernel.

    (-24/(pi*u**3) + 48/(pi*u**5))*cos(u)**2 + (1/(pi*u**2) - 18/(pi*u**4))*sin(u) +
    (-16*sin(u)/(pi*u**2) + 6/(pi*u**3) + 72*sin(u)/(pi*u**4) - 24/(pi*u**5))*cos(u) +
    24*sin(u)**2/(pi*u**3) - 24/(pi*u**5)
    """
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = np.sin(u)
    t0 = (1.909859317102744 + (22.91831180523293 * shared1 - 7.639437268410976 / u) / u) / u
    shared2 = u * u
    t1 = shared1 * ((0.3183098861837907 - 5.729577951308232 / shared2) / shared2)
    shared3 = shared2 * u
    t2 = shared0 * shared0 * ((15.278874536821952 / shared2 - 7.639437268410976) / shared3)
    t3 = (7.639437268410976 * (shared1 * shared1) - 7.639437268410976 / shared2) / shared3
    return shared0 * ((t0 - 5.092958178940651 * shared1) / shared2) + t1 + t2 + t3


def derivative_3_series(u: ArrayLike) -> Array:
    """The same, near 0.

    91625968981*u**33/(4069581524016504137566193776066560000000*pi) -
    294409*u**31/(44387793005009030055198720000000*pi) +
    5726623061*u**29/(3306818985658648530999312384000000*pi) -
    16843009*u**27/(42359837234568648405811200000*pi) + 1549411*u**25/(19472947673445826560000000*pi)
    - 17895697*u**23/(1302941643639802822656000*pi) + 22369621*u**21/(11069704137203712000000*pi) -
    241*u**19/(964563605913600*pi) + 1398101*u**17/(54775863926784000*pi) -
    1271*u**15/(602322739200*pi) + 1387*u**13/(10081843200*pi) - 4369*u**11/(638668800*pi) +
    5461*u**9/(22014720*pi) - 13*u**7/(2112*pi) + 341*u**5/(3600*pi) - 85*u**3/(112*pi) + 21*u/(10*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (7.1666955399966e-30 * shared0 - 2.1112402518167183e-27)
    t0 = shared0 * (shared0 * (5.512369266869047e-25 + t0) - 1.2656555425589223e-22)
    t0 = shared0 * (shared0 * (2.5327076687750405e-20 + t0) - 4.371935844599011e-18)
    t0 = shared0 * (shared0 * (6.432395505995174e-16 + t0) - 7.953097348892203e-14)
    t0 = shared0 * (shared0 * (8.124552280513387e-12 + t0) - 6.716861891632165e-10)
    t0 = shared0 * (shared0 * (4.37911801819054e-08 + t0) - 2.177491514752218e-06)
    t0 = shared0 * (shared0 * (7.896036326828962e-05 + t0) - 0.0019592938070024995)
    t0 = shared0 * (shared0 * (0.030151019774631284 + t0) - 0.24157446719305542)
    return u * (0.6684507609859605 + t0)


def derivative_4(u: ArrayLike) -> Array:
    """Derivative 4 of the kernel.

    (-8/(pi*u**3) + 96/(pi*u**5))*sin(u) + (16/(pi*u**2) - 144/(pi*u**4))*sin(u)**2 + (-16/(pi*u**2) +
    144/(pi*u**4) - 240/(pi*u**6))*cos(u)**2 + (1/(pi*u**2) + 128*sin(u)/(pi*u**3) - 36/(pi*u**4) -
    384*sin(u)/(pi*u**5) + 120/(pi*u**6))*cos(u) + 120/(pi*u**6)
    """
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = np.sin(u)
    t0 = (38.19718634205488 / u - 122.23099629457562 * shared1) / u - 11.459155902616464
    shared2 = u * u
    t0 = (0.3183098861837907 + (40.74366543152521 * shared1 + t0 / u) / u) / shared2
    t1 = (45.83662361046586 - 76.39437268410975 / shared2) / shared2 - 5.092958178940651
    t2 = shared1 * shared1 * ((5.092958178940651 - 45.83662361046586 / shared2) / shared2)
    shared3 = shared2 * u
    t3 = shared1 * ((30.557749073643905 / shared2 - 2.5464790894703255) / shared3)
    t3 = shared0 * t0 + shared0 * shared0 * (t1 / shared2) + t2 + t3
    return t3 + 38.19718634205488 / (shared3 * shared3)


def derivative_4_series(u: ArrayLike) -> Array:
    """The same, near 0.

    91625968981*u**32/(123320652242924367805036175032320000000*pi) -
    294409*u**30/(1431864290484162259845120000000*pi) +
    5726623061*u**28/(114028240884780983827562496000000*pi) -
    16843009*u**26/(1568882860539579570585600000*pi) + 1549411*u**24/(778917906937833062400000*pi) -
    17895697*u**22/(56649636679991427072000*pi) + 22369621*u**20/(527128768438272000000*pi) -
    241*u**18/(50766505574400*pi) + 1398101*u**16/(3222109642752000*pi) - 1271*u**14/(40154849280*pi)
    + 1387*u**12/(775526400*pi) - 4369*u**10/(58060800*pi) + 5461*u**8/(2446080*pi) -
    91*u**6/(2112*pi) + 341*u**4/(720*pi) - 255*u**2/(112*pi) + 21/(10*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (2.365009528198878e-28 * shared0 - 6.544844780631826e-26)
    t0 = shared0 * (shared0 * (1.5985870873920236e-23 + t0) - 3.4172699649090904e-21)
    t0 = shared0 * (shared0 * (6.331769171937601e-19 + t0) - 1.0055452442577724e-16)
    t0 = shared0 * (shared0 * (1.3508030562589864e-14 + t0) - 1.5110884962895185e-12)
    t0 = shared0 * (shared0 * (1.3811738876872759e-10 + t0) - 1.0075292837448248e-08)
    t0 = shared0 * (shared0 * (5.692853423647702e-07 + t0) - 2.3952406662274398e-05)
    t0 = shared0 * (shared0 * (0.0007106432694146066 + t0) - 0.013715056649017496)
    t0 = shared0 * (shared0 * (0.1507550988731564 + t0) - 0.7247234015791663)
    return 0.6684507609859605 + t0


def derivative_5(u: ArrayLike) -> Array:
    """Derivative 5 of the kernel.

    (-160/(pi*u**3) + 960/(pi*u**5))*sin(u)**2 + (160/(pi*u**3) - 960/(pi*u**5) +
    1440/(pi*u**7))*cos(u)**2 + (-1/(pi*u**2) + 60/(pi*u**4) - 600/(pi*u**6))*sin(u) +
    (64*sin(u)/(pi*u**2) - 10/(pi*u**3) - 960*sin(u)/(pi*u**4) + 240/(pi*u**5) + 2400*sin(u)/(pi*u**6)
    - 720/(pi*u**7))*cos(u) - 720/(pi*u**7)
    """
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = np.sin(u)
    t0 = (76.39437268410975 + (763.9437268410976 * shared1 - 229.1831180523293 / u) / u) / u
    t0 = ((t0 - 305.577490736439 * shared1) / u - 3.1830988618379066) / u
    shared2 = u * u
    t1 = (19.09859317102744 - 190.9859317102744 / shared2) / shared2 - 0.3183098861837907
    shared3 = shared2 * u
    t2 = 50.929581789406505 + (458.3662361046586 / shared2 - 305.577490736439) / shared2
    t1 = shared0 * ((20.371832715762604 * shared1 + t0) / shared2) + shared1 * (t1 / shared2)
    t0 = shared1 * shared1 * ((305.577490736439 / shared2 - 50.929581789406505) / shared3)
    t0 = t1 + shared0 * shared0 * (t2 / shared3) + t0
    return t0 - 229.1831180523293 / (shared3 * shared3 * u)


def derivative_5_series(u: ArrayLike) -> Array:
    """The same, near 0.

    -2528921*u**33/(31156288851351947404998868992000000*pi) +
    91625968981*u**31/(3853770382591386493907380469760000000*pi) -
    294409*u**29/(47728809682805408661504000000*pi) +
    5726623061*u**27/(4072437174456463708127232000000*pi) -
    16843009*u**25/(60341648482291521945600000*pi) + 1549411*u**23/(32454912789076377600000*pi) -
    17895697*u**21/(2574983485454155776000*pi) + 22369621*u**19/(26356438421913600000*pi) -
    241*u**17/(2820361420800*pi) + 1398101*u**15/(201381852672000*pi) - 1271*u**13/(2868203520*pi) +
    1387*u**11/(64627200*pi) - 4369*u**9/(5806080*pi) + 5461*u**7/(305760*pi) - 91*u**5/(352*pi) +
    341*u**3/(180*pi) - 255*u/(56*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (7.568030490236409e-27 - 2.583685622887875e-29 * shared0)
    t0 = shared0 * (4.476043844697666e-22 + shared0 * (t0 - 1.963453434189548e-24))
    t0 = shared0 * (1.5196246012650243e-17 + shared0 * (t0 - 8.884901908763634e-20))
    t0 = shared0 * (2.701606112517973e-13 + shared0 * (t0 - 2.2121995373670994e-15))
    t0 = shared0 * (2.2098782202996414e-09 + shared0 * (t0 - 2.7199592933211332e-11))
    t0 = shared0 * (6.8314241083772415e-06 + shared0 * (t0 - 1.4105409972427548e-07))
    t0 = shared0 * (0.0056851461553168526 + shared0 * (t0 - 0.000239524066622744))
    t0 = shared0 * (0.6030203954926256 + shared0 * (t0 - 0.08229033989410497))
    return u * (t0 - 1.4494468031583325)


def derivative_6(u: ArrayLike) -> Array:
    """Derivative 6 of the kernel."""
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = u * u
    t0 = (2291.831180523293 - 3208.56365273261 / shared1) / shared1 - 458.3662361046586
    shared2 = np.sin(u)
    t1 = (458.3662361046586 - 2291.831180523293 / shared1) / shared1 - 20.371832715762604
    t0 = shared0 * shared0 * ((20.371832715762604 + t0 / shared1) / shared1)
    t2 = 3.819718634205488 + (1375.0987083139757 / shared1 - 152.7887453682195) / shared1
    t3 = ((1604.281826366305 / u - 5500.394833255903 * shared2) / u - 572.9577951308232) / u
    t3 = (28.64788975654116 + (2444.619925891512 * shared2 + t3) / u) / u
    t3 = shared0 * (((t3 - 244.46199258915124 * shared2) / u - 0.3183098861837907) / shared1)
    shared3 = shared1 * shared1
    t3 = t0 + shared2 * shared2 * (t1 / shared1) + shared2 * (t2 / (shared1 * u)) + t3
    return t3 + 1604.281826366305 / (shared3 * shared3)


def derivative_6_series(u: ArrayLike) -> Array:
    """The same, near 0.

    -2528921*u**32/(944129965192483254696935424000000*pi) +
    91625968981*u**30/(124315173631980209480883240960000000*pi) -
    294409*u**28/(1645821023545014091776000000*pi) +
    5726623061*u**26/(150831006461350507708416000000*pi) -
    16843009*u**24/(2413665939291660877824000*pi) + 1549411*u**22/(1411083164742451200000*pi) -
    17895697*u**20/(122618261212102656000*pi) + 22369621*u**18/(1387180969574400000*pi) -
    4097*u**16/(2820361420800*pi) + 1398101*u**14/(13425456844800*pi) - 1271*u**12/(220631040*pi) +
    1387*u**10/(5875200*pi) - 4369*u**8/(645120*pi) + 5461*u**6/(43680*pi) - 455*u**4/(352*pi) +
    341*u**2/(60*pi) - 255/(56*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (2.346089451973287e-25 - 8.526162555529988e-28 * shared0)
    t0 = shared0 * (1.2085318380683699e-20 + shared0 * (t0 - 5.694014959149689e-23))
    t0 = shared0 * (3.495136582909556e-16 + shared0 * (t0 - 2.2212254771909086e-18))
    t0 = shared0 * (5.133051613784148e-12 + shared0 * (t0 - 4.6456190284709086e-14))
    t0 = shared0 * (3.314817330449462e-08 + shared0 * (t0 - 4.6239307986459267e-10))
    t0 = shared0 * (7.514566519214965e-05 + shared0 * (t0 - 1.8337032964155813e-06))
    t0 = shared0 * (0.03979602308721797 + shared0 * (t0 - 0.002155716599604696))
    t0 = shared0 * (1.809061186477877 + shared0 * (t0 - 0.4114516994705249))
    return t0 - 1.4494468031583325


def derivative_7(u: ArrayLike) -> Array:
    """Derivative 7 of the kernel."""
    (u,) = _floats(u)
    shared0 = np.sin(u)
    shared1 = u * u
    t0 = (1336.9015219719208 - 11229.972784564136 / shared1) / shared1 - 40.10704565915763
    shared2 = np.cos(u)
    t1 = 4278.0848703101465 + (25668.50922186088 / shared1 - 19251.38191639566) / shared1
    shared3 = shared1 * u
    t1 = shared2 * shared2 * ((t1 / shared1 - 285.2056580206764) / shared3)
    t2 = 285.2056580206764 + (19251.38191639566 / shared1 - 4278.0848703101465) / shared1
    t1 = shared0 * ((0.3183098861837907 + t0 / shared1) / shared1) + t1
    t0 = (4812.845479098915 + (44919.89113825654 * shared0 - 12834.25461093044 / u) / u) / u
    t0 = ((t0 - 21390.424351550733 * shared0) / u - 267.38030439438415) / u
    t0 = (4.456338406573069 + (2566.850922186088 * shared0 + t0) / u) / u
    t0 = shared2 * ((t0 - 81.48733086305042 * shared0) / shared1)
    shared4 = shared1 * shared1
    t0 = t1 + shared0 * shared0 * (t2 / shared3) + t0
    return t0 - 12834.25461093044 / (shared4 * shared4 * u)


def derivative_7_series(u: ArrayLike) -> Array:
    """The same, near 0.

    9972894583*u**33/(33906287844884509172975806709760000000*pi) -
    2528921*u**31/(29504061412265101709279232000000*pi) +
    91625968981*u**29/(4143839121066006982696108032000000*pi) -
    294409*u**27/(58779322269464788992000000*pi) + 5726623061*u**25/(5801192556205788758016000000*pi)
    - 16843009*u**23/(100569414137152536576000*pi) + 1549411*u**21/(64140143851929600000*pi) -
    17895697*u**19/(6130913060605132800*pi) + 22369621*u**17/(77065609420800000*pi) -
    4097*u**15/(176272588800*pi) + 1398101*u**13/(958961203200*pi) - 1271*u**11/(18385920*pi) +
    1387*u**9/(587520*pi) - 4369*u**7/(80640*pi) + 5461*u**5/(7280*pi) - 455*u**3/(88*pi) +
    341*u/(30*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (9.362484487126211e-29 * shared0 - 2.728372017769596e-26)
    t0 = shared0 * (shared0 * (7.038268355919861e-24 + t0) - 1.5943241885619129e-21)
    t0 = shared0 * (shared0 * (3.1421827789777614e-19 + t0) - 5.33094114525818e-17)
    t0 = shared0 * (shared0 * (7.689300482401022e-15 + t0) - 9.291238056941816e-13)
    t0 = shared0 * (shared0 * (9.239492904811468e-11 + t0) - 7.398289277833483e-09)
    t0 = shared0 * (shared0 * (4.6407442626292465e-07 + t0) - 2.2004439556986974e-05)
    t0 = shared0 * (shared0 * (0.0007514566519214966 + t0) - 0.017245732796837568)
    t0 = shared0 * (shared0 * (0.2387761385233078 + t0) - 1.6458067978820996)
    return u * (3.618122372955754 + t0)


def derivative_8(u: ArrayLike) -> Array:
    """Derivative 8 of the kernel."""
    (u,) = _floats(u)
    shared0 = np.cos(u)
    shared1 = u * u
    t0 = (179679.56455302617 - 231016.58299674792 / shared1) / shared1 - 42780.84870310147
    t0 = ((3422.467896248117 + t0 / shared1) / shared1 - 81.48733086305042) / shared1
    shared2 = np.sin(u)
    t1 = (42780.84870310147 - 179679.56455302617 / shared1) / shared1 - 3422.467896248117
    t1 = shared2 * shared2 * ((81.48733086305042 + t1 / shared1) / shared1)
    t2 = 427.80848703101464 + (102674.03688744352 / shared1 - 12834.25461093044) / shared1
    t2 = shared2 * ((t2 / shared1 - 5.092958178940651) / (shared1 * u))
    t3 = ((115508.29149837396 / u - 410696.1475497741 * shared2) / u - 44919.89113825654) / u
    t3 = (2673.8030439438417 + (205348.07377488705 * shared2 + t3) / u) / u
    t3 = ((t3 - 27379.743169984937 * shared2) / u - 53.47606087887683) / u
    t3 = shared0 * ((0.3183098861837907 + (1303.7972938088067 * shared2 + t3) / u) / shared1)
    shared3 = shared1 * shared1 * u
    return shared0 * shared0 * t0 + t1 + t2 + t3 + 115508.29149837396 / (shared3 * shared3)


def derivative_8_series(u: ArrayLike) -> Array:
    """The same, near 0.

    9972894583*u**32/(1027463268026803308271994142720000000*pi) -
    78396551*u**30/(29504061412265101709279232000000*pi) +
    91625968981*u**28/(142891004174689895955038208000000*pi) -
    294409*u**26/(2177011935906103296000000*pi) + 5726623061*u**24/(232047702248231550320640000*pi) -
    16843009*u**22/(4372583223354458112000*pi) + 1549411*u**20/(3054292564377600000*pi) -
    17895697*u**18/(322679634768691200*pi) + 22369621*u**16/(4533271142400000*pi) -
    4097*u**14/(11751505920*pi) + 1398101*u**12/(73766246400*pi) - 13981*u**10/(18385920*pi) +
    1387*u**8/(65280*pi) - 4369*u**6/(11520*pi) + 5461*u**4/(1456*pi) - 1365*u**2/(88*pi) +
    341/(30*pi)
    """
    (u,) = _floats(u)
    shared0 = u * u
    t0 = shared0 * (3.08961988075165e-27 * shared0 - 8.457953255085748e-25)
    t0 = shared0 * (shared0 * (2.0410978232167595e-22 + t0) - 4.304675309117165e-20)
    t0 = shared0 * (shared0 * (7.855456947444404e-18 + t0) - 1.2261164634093814e-15)
    t0 = shared0 * (shared0 * (1.6147531013042149e-13 + t0) - 1.765335230818945e-11)
    t0 = shared0 * (shared0 * (1.5707137938179495e-09 + t0) - 1.1097433916750223e-07)
    t0 = shared0 * (shared0 * (6.0329675414180205e-06 + t0) - 0.00024204883512685672)
    t0 = shared0 * (shared0 * (0.0067631098672934695 + t0) - 0.12072012957786298)
    t0 = shared0 * (shared0 * (1.193880692616539 + t0) - 4.937420393646298)
    return 3.618122372955754 + t0


# The abs(u) below which the series are used.
SERIES_REACH = 2


# The kernel L and its derivatives, each with the integral of its square.
DERIVATIVES: Any = (
    {
        "far": derivative_0,
        "near": derivative_0_series,
        "roughness": 0.4244131815783876,
    },
    {
        "far": derivative_1,
        "near": derivative_1_series,
        "roughness": 0.2758685680259519,
    },
    {
        "far": derivative_2,
        "near": derivative_2_series,
        "roughness": 0.36378272706718934,
    },
    {
        "far": derivative_3,
        "near": derivative_3_series,
        "roughness": 0.6340935034296148,
    },
    {
        "far": derivative_4,
        "near": derivative_4_series,
        "roughness": 1.3092503601418137,
    },
    {
        "far": derivative_5,
        "near": derivative_5_series,
        "roughness": 3.0339606634161305,
    },
    {
        "far": derivative_6,
        "near": derivative_6_series,
        "roughness": 7.637571715964477,
    },
    {
        "far": derivative_7,
        "near": derivative_7_series,
        "roughness": 20.44891363918162,
    },
    {
        "far": derivative_8,
        "near": derivative_8_series,
        "roughness": 57.40615321974667,
    },
)
