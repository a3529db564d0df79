def check_polynomial(*a):
    pass


def check_taylor(*a):
    pass


def check_cumulants(*a, **k):
    pass


def check_limits(*a):
    pass


def check_joint(*a):
    pass
