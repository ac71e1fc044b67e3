class Varying: pass
