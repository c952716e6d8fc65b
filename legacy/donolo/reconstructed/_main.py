"""Reconstruction: the main program, which reads cards A, B and C (sections 6.2 and 6.8).

Our own values come first: EPSA, golden_width, ICOTA, NSUMR and LLAVE(1..3). Between two searches
comes the switch that is up when the first ends.
"""

from legacy.donolo.reconstructed._common import MOST_CONSTRAINTS, MOST_VARIABLES, Common
from legacy.donolo.reconstructed._copia import COPIA
from legacy.donolo.reconstructed._flexi import FLEXI
from legacy.fortran import DIMENSION, FORMAT, Job, reason, unit

UNIT = unit(__name__)
F1 = FORMAT(
    1,
    "'1PROGRAMA DE'/' PROGRAMACION NO LINEAL'/' RESTRINGIDA (MINIMIZACION)'/"
    "'0ALGORITMOS UTILIZADOS'/"
    "'0POLIEDRO FLEXIBLE (NELDER Y MEAD)'/' SECCIONES MEDIAS (GOLDEN SECTIONS)'/"
    "' TOLERANCIA FLEXIBLE (PAVIANI-HIMMELBLAU)'/' INTERPOLACION DE LAGRANGE MODIFICADA'",
)
F3 = FORMAT(
    3,
    "'0NUMERO DE VARIABLES INDEPENDIENTES',I14/' NUMERO DE IGUALDADES',I28/"
    "' NUMERO DE DESIGUALDADES',I25/' MAGNITUD DEL POLIEDRO INICIAL',E19.5/"
    "' LA CONVERGENCIA DESEADA ES',E22.5/'0ALFA =',F8.2/' BETA =',F8.2/' GAMMA =',F7.2",
)
F4 = FORMAT(4, "'0EL VECTOR INICIAL SELECCIONADO POR EL USUARIO ES'/(1X,5E15.6)")
F5 = FORMAT(5, "'0POLIEDRO DE COTAS'/'0COTAS MINIMAS'/(1X,5E16.7)")
F6 = FORMAT(6, "'0COTAS MAXIMAS'/(1X,5E16.7)")
F7 = FORMAT(7, "3I5,5F10.5")
F8 = FORMAT(8, "8F10.5")
CONVERGED = reason(
    "small-tolerance",
    "the polyhedron shrank until the tolerance was below `convergence`",
    converged=True,
)


def card_a(title: str) -> int:
    """Card A is read into the H field of the FORMAT that prints it, as FORTRAN then allowed."""
    return FORMAT(2, f"1H0,{len(title)}H{title}")


def main(job: Job) -> None:
    V = DIMENSION(job.REAL, MOST_VARIABLES)
    XMIN = DIMENSION(job.REAL, MOST_VARIABLES)
    XMAX = DIMENSION(job.REAL, MOST_VARIABLES)
    R = DIMENSION(job.REAL, MOST_CONSTRAINTS + 1)
    LLAVE = DIMENSION(job.DOUBLE, 3)
    CONV = ALFA = BETA = GAMMA = Z = job.REAL
    COM = Common(0, 0, 0, 0, Z, Z, Z, Z, Z, Z, R, LLAVE, False, XMIN, XMAX, 0)
    go = 0
    while True:
        job = job.at(UNIT, go)
        match go:
            case 0:
                COM.EPSA <<= job.read()  # setting
                COM.golden_width <<= job.read()
                COM.ICOTA = job.read_integer() == 1  # setting
                COM.NSUMR = job.read_integer()  # setting
                LLAVE[1] = job.read()  # setting
                LLAVE[2] = job.read()  # setting
                LLAVE[3] = job.read()  # setting
                go = 10
            case 10:  # Cards A and B.
                job.write(F1)
                job.write(job.read_integer())
                COM.NX = job.read_integer()  # READ 7
                COM.NC = job.read_integer()
                COM.NIC = job.read_integer()
                COM.TAM <<= job.read()
                CONV <<= job.read()
                ALFA <<= job.read()
                BETA <<= job.read()
                GAMMA <<= job.read()
                COM.XNX <<= COM.NX
                job.write(F3, COM.NX, COM.NC, COM.NIC, COM.TAM, CONV, ALFA, BETA, GAMMA)
                go = 20
            case 20:  # Card C, and the search.
                job.read_array(V, COM.NX)  # READ 8
                job.write(F4, V.first(COM.NX))
                COPIA(COM.NX, V, XMIN)
                COPIA(COM.NX, V, XMAX)
                FLEXI(job, COM, V, CONV, ALFA, BETA, GAMMA)
                go = 30
            case 30:
                if COM.ICOTA:  # donolo-bounding-polyhedron
                    job.write(F5, XMIN.first(COM.NX))
                    job.write(F6, XMAX.first(COM.NX))
                if job.out_of_cards:
                    job.stop(CONVERGED)
                K = job.read_integer()  # the switch that is up: 4 or 5
                go = 20 if K == 4 else 10
